import path from "node:path";
import { Font } from "@react-pdf/renderer";

/** The PDF standard's own fonts have neither ₦ nor Yoruba's dotted letters and tone marks. */
export const FONT = "Noto Sans";

const LONGEST_WORD = 24;

// The build copies these two files to the same place under the server's folder.
const fontFile = (cut: string): string =>
  path.join(
    /* turbopackIgnore: true */ process.cwd(),
    `node_modules/@expo-google-fonts/noto-sans/${cut}/NotoSans_${cut}.ttf`,
  );

Font.register({
  family: FONT,
  fonts: [
    { src: fontFile("400Regular"), fontWeight: 400 },
    { src: fontFile("700Bold"), fontWeight: 700 },
  ],
});

// English hyphenation would split names. Only a word that could run out of its cell may break.
Font.registerHyphenationCallback((word) =>
  word.length > LONGEST_WORD ? (word.match(/(?:\P{M}\p{M}*){1,6}/gu) ?? [word]) : [word],
);

import { Text as PlainText, type TextProps } from "@react-pdf/renderer";
import type { ReactNode } from "react";

/**
 * The library ignores where a font wants its marks, so the tone mark of Ọ̀ lands inside the capital.
 * Written as Ò with a dot below it is the same letter, and both marks fall where they should.
 * U+034F, which is not drawn, stops the marks being put back in their usual order.
 */
function withTonesFirst(text: string): string {
  return text.replace(
    /[ẸỌỊỤ][\u0300\u0301\u0304]/g,
    (letter) => `${letter.normalize("NFD").replace("\u0323", "").normalize("NFC")}\u034f\u0323`,
  );
}

/** Use this for all text, never the library's own. */
export function Text({ children = "", ...props }: TextProps & { children?: string }): ReactNode {
  return <PlainText {...props}>{withTonesFirst(children)}</PlainText>;
}

export interface Screen {
  width: number;
  height: number;
}

const PHONE: Screen = { width: 360, height: 740 };
const DESK: Screen = { width: 1280, height: 800 };

/** The screen that a picture is taken on. Help keeps that much room for it, so a page never jumps as it loads. */
export function screenOf(file: string): Screen {
  return /(^|\/)phone-/.test(file) ? PHONE : DESK;
}

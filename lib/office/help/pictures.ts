export interface Screen {
  width: number;
  height: number;
}

const PHONE: Screen = { width: 360, height: 640 };
const DESK: Screen = { width: 1120, height: 700 };

/** The screen that a picture is taken on. Help keeps that much room for it, so a page never jumps as it loads. */
export function screenOf(file: string): Screen {
  return /(^|\/)phone-/.test(file) ? PHONE : DESK;
}

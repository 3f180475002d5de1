import { createInterface } from "node:readline";
import { Writable } from "node:stream";

/** Reads one line from whoever ran the command. It is empty if they give up, or if there is no input. */
export function ask(question: string, { isSecret = false } = {}): Promise<string> {
  const { stdin, stderr } = process;
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({
    input: stdin,
    output: isSecret ? nowhere : stderr,
    terminal: Boolean(stdin.isTTY),
    prompt: question,
  });
  if (isSecret) stderr.write(question);
  else lines.prompt();
  return new Promise((resolve) => {
    lines.once("line", (line) => {
      resolve(line);
      lines.close();
    });
    lines.once("close", () => {
      if (isSecret || !stdin.isTTY) stderr.write("\n");
      resolve("");
    });
  });
}

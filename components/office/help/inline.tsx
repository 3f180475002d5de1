// Markdown within a line. Tokens become elements and never HTML, so nothing in a page can run as script.
import type { MarkedToken, Token, Tokens } from "marked";
import { Fragment, type ReactNode } from "react";
import { TextLink } from "@/components/ui/link";
import { screenOf } from "@/lib/office/help/pictures";

/** Turns a link as it is written into an address in Help, or into null when the reader cannot follow it. */
export type Resolve = (href: string) => string | null;

function Picture({ token, resolve }: { token: Tokens.Image; resolve: Resolve }): ReactNode {
  const address = resolve(token.href);
  if (!address) return token.text;
  const { width, height } = screenOf(address);
  return (
    // A desk's screen is small on a phone, so a tap opens the picture alone.
    <a href={address} className="block rounded-xl" style={{ maxWidth: width < height ? 280 : width }}>
      <img
        src={address}
        alt={token.text}
        width={width}
        height={height}
        loading="lazy"
        className="h-auto w-full rounded-xl border border-edge/45"
      />
    </a>
  );
}

function draw(token: MarkedToken, resolve: Resolve): ReactNode {
  const inner = "tokens" in token && token.tokens && <Inline tokens={token.tokens} resolve={resolve} />;
  switch (token.type) {
    case "strong":
      return <strong className="font-semibold">{inner}</strong>;
    case "em":
      return <em>{inner}</em>;
    case "codespan":
      return <code className="rounded bg-sunken px-1 text-[0.9em] wrap-anywhere">{token.text}</code>;
    case "image":
      return <Picture token={token} resolve={resolve} />;
    case "link": {
      const address = resolve(token.href);
      return address ? <TextLink href={address}>{inner}</TextLink> : inner;
    }
    default:
      return inner || ("text" in token ? token.text : null);
  }
}

export function Inline({ tokens, resolve }: { tokens: Token[]; resolve: Resolve }): ReactNode {
  return tokens.map((token, index) => <Fragment key={index}>{draw(token as MarkedToken, resolve)}</Fragment>);
}

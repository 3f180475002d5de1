// Markdown's headings, paragraphs, lists and tables, in the app's look.
import type { MarkedToken, Token, Tokens } from "marked";
import { Fragment, type ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { anchorOf } from "@/lib/office/help/links";
import { plainText } from "@/lib/office/help/pages";
import { Inline, type Resolve } from "./inline";

interface Props<Kind> {
  token: Kind;
  resolve: Resolve;
}

function Heading({ token, resolve }: Props<Tokens.Heading>): ReactNode {
  const Tag = token.depth === 2 ? "h2" : "h3";
  return (
    <Tag
      id={anchorOf(plainText(token.tokens))}
      className={cn(
        "scroll-mt-4 font-semibold tracking-tight",
        Tag === "h2" ? "mt-4 border-t pt-6 text-lg first:mt-0 first:border-0 first:pt-0" : "mt-2 text-base",
      )}
    >
      <Inline tokens={token.tokens} resolve={resolve} />
    </Tag>
  );
}

function List({ token, resolve }: Props<Tokens.List>): ReactNode {
  const Tag = token.ordered ? "ol" : "ul";
  return (
    <Tag className={cn("space-y-2 pl-6 marker:text-muted", token.ordered ? "list-decimal" : "list-disc")}>
      {token.items.map((item, index) => (
        <li key={index} className="space-y-2">
          <Blocks tokens={item.tokens} resolve={resolve} />
        </li>
      ))}
    </Tag>
  );
}

/** On a phone each row is a card. With more than two columns, each line of it names its column. */
function ProseTable({ token, resolve }: Props<Tokens.Table>): ReactNode {
  const headers = token.header.map(({ tokens }) => plainText(tokens));
  return (
    <div
      role="group"
      aria-label={headers.filter(Boolean).join(", ") || "Table"}
      tabIndex={0}
      className="rounded-lg border text-sm md:overflow-x-auto"
    >
      <table className="w-full max-md:block">
        <thead className="border-b bg-page/60 text-left text-xs text-muted max-md:hidden">
          <tr>
            {headers.map((header, index) => (
              <th key={index} scope="col" className="px-3 py-2 font-medium">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y max-md:block">
          {token.rows.map((cells, row) => (
            <tr key={row} className="max-md:block max-md:p-3">
              {cells.map(({ tokens }, column) => (
                <td
                  key={column}
                  className="align-top first:font-medium max-md:block max-md:empty:hidden md:px-3 md:py-2"
                >
                  {column > 0 && headers.length > 2 && tokens.length > 0 && (
                    <span className="text-muted md:hidden">{headers[column]}: </span>
                  )}
                  <Inline tokens={tokens} resolve={resolve} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function draw(token: MarkedToken, resolve: Resolve): ReactNode {
  switch (token.type) {
    case "heading":
      return <Heading token={token} resolve={resolve} />;
    case "list":
      return <List token={token} resolve={resolve} />;
    case "table":
      return <ProseTable token={token} resolve={resolve} />;
    case "paragraph":
    case "text":
      return (
        <p>
          <Inline tokens={token.tokens ?? [token]} resolve={resolve} />
        </p>
      );
    case "blockquote":
      return (
        <blockquote className="border-l-2 border-edge pl-4 text-muted">
          <Blocks tokens={token.tokens} resolve={resolve} />
        </blockquote>
      );
    case "code":
      return (
        // Focusable, so that a keyboard can scroll a long line.
        <pre tabIndex={0} className="overflow-x-auto rounded-lg bg-sunken p-3 text-[13px]">
          <code>{token.text}</code>
        </pre>
      );
    default:
      return null;
  }
}

export function Blocks({ tokens, resolve }: { tokens: Token[]; resolve: Resolve }): ReactNode {
  return tokens.map((token, index) => <Fragment key={index}>{draw(token as MarkedToken, resolve)}</Fragment>);
}

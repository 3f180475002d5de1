"use client";

import { LogOut, ShieldCheck, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { useViewer } from "@/components/ui/viewer";
import { ROLE_NAMES } from "@/lib/policy/roles";
import { SHELL_ITEM, ShellMenu } from "./shell-menu";
import { signOut } from "./sign-out";
import { ThemeItems } from "./theme-items";

const LINKS = [
  ["/profile", "Your profile", UserRound],
  ["/permissions", "What your role may do", ShieldCheck],
] as const;

export function ProfileMenu({ avatar }: { avatar: ReactNode }): ReactNode {
  const { name, role } = useViewer();
  const face = (
    <>
      {avatar}
      <span className="leading-tight max-md:hidden">
        <span className="block max-w-44 truncate text-[13px] font-medium">{name}</span>
        <span className="block text-xs text-muted">{ROLE_NAMES[role]}</span>
      </span>
    </>
  );
  const button = {
    "aria-label": `Profile menu: ${name}`,
    className:
      "flex min-h-11 min-w-11 items-center justify-center gap-2.5 rounded-lg text-left hover:bg-sunken md:px-2",
    children: face,
  };
  return (
    <div className="relative">
      <ShellMenu label="Profile" button={button} place="top-full right-0 mt-1.5 w-60">
        <div className="px-2.5 py-1.5 md:hidden">
          <p className="truncate font-medium">{name}</p>
          <p className="text-xs text-muted">{ROLE_NAMES[role]}</p>
        </div>
        {LINKS.map(([href, label, Icon]) => (
          <Link key={href} href={href} {...SHELL_ITEM}>
            <Icon /> {label}
          </Link>
        ))}
        <ThemeItems />
        <button type="button" {...SHELL_ITEM} onClick={signOut}>
          <LogOut /> Sign out
        </button>
      </ShellMenu>
    </div>
  );
}

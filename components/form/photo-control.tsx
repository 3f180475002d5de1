"use client";

import { Camera, Trash2, UserRound } from "lucide-react";
import { useRouter } from "next/navigation";
import { useRef, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { byId } from "@/lib/platform/input/fields";
import { ActionDialog } from "./action-dialog";
import { LONGEST_SIDE, upload } from "./upload";

const FRAME = "size-20 shrink-0 rounded-xl bg-sunken";

const KINDS = {
  member: { path: "/members", longestSide: LONGEST_SIDE.photo, remove: "removeMemberPhoto" },
  staff: { path: "/users", longestSide: LONGEST_SIDE.avatar, remove: "removeUserPhoto" },
} as const;

interface PhotoControlProps {
  kind: keyof typeof KINDS;
  person: { id: string; name: string };
  /** Null when there is no photo. */
  address: string | null;
  mayChange: boolean;
}

/** A person's photo at the head of a card, with buttons to change and remove it. */
export function PhotoControl({
  kind,
  person: { id, name },
  address,
  mayChange,
}: PhotoControlProps): ReactNode {
  const { path, longestSide, remove } = KINDS[kind];
  const router = useRouter();
  const input = useRef<HTMLInputElement>(null);
  const [isSending, setIsSending] = useState(false);
  if (!address && !mayChange) return null;

  async function send(chooser: HTMLInputElement): Promise<void> {
    const file = chooser.files?.[0];
    if (!file) return;
    setIsSending(true);
    const result = await upload("PUT", `${path}/${id}/photo`, file, longestSide);
    setIsSending(false);
    // Or choosing the same file again, after a failure, would do nothing.
    chooser.value = "";
    if (!result.ok) return void toast.error(result.error.message);
    toast.success("The photo is saved.");
    router.refresh();
  }

  return (
    <div className="mb-4 flex items-center gap-4 border-b pb-4">
      {address ? (
        <a href={address} target="_blank" className="shrink-0 rounded-xl">
          <img src={address} alt={`Photo of ${name}`} className={`${FRAME} object-cover`} />
        </a>
      ) : (
        <span className={`${FRAME} grid place-items-center text-muted`}>
          <UserRound className="size-8" />
        </span>
      )}
      {mayChange && (
        <div className="flex gap-1 print:hidden">
          <input ref={input} hidden type="file" accept="image/*" onChange={(event) => send(event.target)} />
          <Button busy={isSending} onClick={() => input.current?.click()}>
            {!isSending && <Camera />} {address ? "Change" : "Add photo"}
          </Button>
          {address && (
            <ActionDialog
              trigger={
                <Button variant="ghost" aria-label="Remove photo" className="px-0">
                  <Trash2 />
                </Button>
              }
              title="Remove the photo?"
              description={`The photo of ${name} is erased for good.`}
              confirm="Remove photo"
              danger
              operation={remove}
              schema={byId}
              defaults={{ id }}
              success="The photo is removed."
            />
          )}
        </div>
      )}
    </div>
  );
}

"use client";

import { Camera, UserRound } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { useController, useFormContext } from "react-hook-form";
import { Field } from "@/components/form/field";
import { LONGEST_SIDE, prepare } from "@/components/form/upload";
import { Button } from "@/components/ui/button";

const FRAME = "size-20 shrink-0 rounded-xl bg-sunken";
const NOT_A_PICTURE = "This file is not a picture. Take a photo, or choose a JPEG or PNG.";

function asDataUrl(picture: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.readAsDataURL(picture);
  });
}

/** Holds a shrunk photo as a data URL, which a kept form and the queue can both store. */
export function PhotoField(): ReactNode {
  const { value, onChange } = useController({ name: "photo" }).field;
  const { setError, clearErrors } = useFormContext();
  const input = useRef<HTMLInputElement>(null);

  async function choose(chooser: HTMLInputElement): Promise<void> {
    const file = chooser.files?.[0];
    if (!file) return;
    const { body, isPicture, problem } = await prepare(file, LONGEST_SIDE.photo);
    // Or choosing the same file again, after a failure, would do nothing.
    chooser.value = "";
    if (problem || !isPicture) return setError("photo", { message: problem ?? NOT_A_PICTURE });
    clearErrors("photo");
    onChange(await asDataUrl(body));
  }

  return (
    <Field name="photo" label="Photo" optional wide>
      {(aria) => (
        <div className="flex items-center gap-3">
          {value ? (
            <img src={value as string} alt="The new member" className={`${FRAME} object-cover`} />
          ) : (
            <span className={`${FRAME} grid place-items-center text-muted`}>
              <UserRound className="size-8" />
            </span>
          )}
          <input
            {...aria}
            ref={input}
            hidden
            type="file"
            accept="image/*"
            onChange={({ target }) => choose(target)}
          />
          <Button onClick={() => input.current?.click()}>
            <Camera /> {value ? "Retake" : "Take a photo"}
          </Button>
          {value && (
            <Button variant="ghost" className="px-2" onClick={() => onChange("")}>
              Remove
            </Button>
          )}
        </div>
      )}
    </Field>
  );
}

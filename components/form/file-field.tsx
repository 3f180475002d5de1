"use client";

import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import { MAX_FILE_MEGABYTES } from "@/lib/platform/files/limits";
import { Field } from "./field";

/** A document, as the form's `file`. Send it with `upload`. */
export function FileField(): ReactNode {
  const { ref, onChange } = useController({ name: "file" }).field;
  return (
    <Field
      name="file"
      label="Photo or PDF"
      hint={`At most ${MAX_FILE_MEGABYTES} MB. Photos are shrunk before they are sent.`}
    >
      {(aria) => (
        <input
          {...aria}
          ref={ref}
          name="file"
          type="file"
          accept="image/*,application/pdf"
          onChange={(event) => onChange(event.target.files?.[0])}
          className="block w-full min-w-0 cursor-pointer rounded-lg border border-dashed border-edge p-2 text-muted file:mr-3 file:min-h-11 file:cursor-pointer file:rounded-md file:bg-sunken file:px-3.5 file:font-medium file:text-ink aria-invalid:border-bad md:file:min-h-9"
        />
      )}
    </Field>
  );
}

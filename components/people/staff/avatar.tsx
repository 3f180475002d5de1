import type { ReactNode } from "react";

interface Pictured {
  id: string;
  name: string;
  photoVersion: string | null;
}

/** Null when there is no photo. The version lets a browser keep a photo, and still show a new one at once. */
export function staffPhotoAddress({ id, photoVersion }: Pictured): string | null {
  return photoVersion && `/api/v1/users/${id}/photo?v=${photoVersion}`;
}

const FRAME = "size-8 shrink-0 rounded-full bg-accent-soft";

/** A small photo, or else initials. It always stands beside the name, so it says nothing to a screen reader. */
export function Avatar({ person }: { person: Pictured }): ReactNode {
  const address = staffPhotoAddress(person);
  if (address) return <img src={address} alt="" loading="lazy" className={`${FRAME} object-cover`} />;
  const initials = person.name
    .split(" ")
    .slice(0, 2)
    .map((word) => [...word][0]);
  return (
    <span
      aria-hidden
      className={`${FRAME} grid place-items-center text-xs font-semibold text-accent uppercase`}
    >
      {initials.join("")}
    </span>
  );
}

export function WithAvatar({ person, children }: { person: Pictured; children: ReactNode }): ReactNode {
  return (
    <span className="flex min-w-0 items-center gap-3">
      <Avatar person={person} />
      <span className="min-w-0">{children}</span>
    </span>
  );
}

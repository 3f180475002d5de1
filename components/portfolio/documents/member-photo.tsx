"use client";

import type { ReactNode } from "react";
import { PhotoControl } from "@/components/form/photo-control";
import { useViewer } from "@/components/ui/viewer";
import { photoAddress } from "./photo-address";

interface MemberPhotoProps {
  member: { id: string; name: string };
  /** Null when there is no photo. */
  version: string | null;
}

export function MemberPhoto({ member, version }: MemberPhotoProps): ReactNode {
  const { can } = useViewer();
  const address = version && photoAddress(member.id, version);
  return <PhotoControl kind="member" person={member} address={address} mayChange={can("member.edit")} />;
}

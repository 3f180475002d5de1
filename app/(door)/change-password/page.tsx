import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ChangePasswordForm } from "@/components/auth/change-password-form";
import { Door } from "@/components/auth/door";
import { load } from "@/lib/api/page";
import { getMe } from "@/lib/auth/operations";

export const metadata = { title: "Change password" };

export default async function ChangePasswordPage(): Promise<ReactNode> {
  const { mustChangePassword, masquerade } = await load(getMe, {});
  // This page has no banner, and a masquerade could change nothing on it.
  if (masquerade) redirect("/profile");
  const description = mustChangePassword
    ? "Someone else chose your present password. Choose one that only you know."
    : "This signs you out on every other device.";
  return (
    <Door title="Choose a new password" description={description}>
      <ChangePasswordForm isRequired={mustChangePassword} />
    </Door>
  );
}

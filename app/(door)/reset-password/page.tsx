import type { ReactNode } from "react";
import { ChoosePasswordForm } from "@/components/auth/choose-password-form";
import { Door } from "@/components/auth/door";
import { ButtonLink } from "@/components/ui/button";
import type { PageProps } from "@/lib/api/page";
import { describePasswordLink } from "@/lib/auth/password-links";

export const metadata = { title: "Choose a password" };

export default async function ResetPasswordPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const token = String((await searchParams).token);
  const link = await describePasswordLink(token);
  if (!link) {
    return (
      <Door
        title="This link has been used or has expired"
        description="A link works once, and only the newest one works."
      >
        <ButtonLink href="/forgot-password" variant="primary">
          Get a new link
        </ButtonLink>
      </Door>
    );
  }
  return (
    <Door
      title={link.isInvitation ? `Welcome, ${link.firstName}` : "Choose a new password"}
      description={`You will sign in with ${link.email} and the password that you choose here.`}
    >
      <ChoosePasswordForm token={token} />
    </Door>
  );
}

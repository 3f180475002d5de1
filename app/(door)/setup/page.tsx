import type { ReactNode } from "react";
import { Door } from "@/components/auth/door";
import { FirstAdminForm } from "@/components/auth/first-admin-form";
import { ButtonLink } from "@/components/ui/button";
import type { PageProps } from "@/lib/api/page";
import { isFirstAdminLinkOpen } from "@/lib/auth/first-admin";

export const metadata = { title: "Create the first admin" };

export default async function SetupPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const token = String((await searchParams).token);
  if (!(await isFirstAdminLinkOpen(token))) {
    return (
      <Door
        title="This link has been used or has expired"
        description="If there is no admin yet, start Potters again, and it prints a new link."
      >
        <ButtonLink href="/sign-in">Go to sign in</ButtonLink>
      </Door>
    );
  }
  return (
    <Door
      title="Create the first admin"
      description="This account sets up the company and adds everyone else."
    >
      <FirstAdminForm token={token} />
    </Door>
  );
}

import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Door } from "@/components/auth/door";
import { SignInForm } from "@/components/auth/sign-in-form";
import { localPath } from "@/lib/api/address";
import { getStanding, type PageProps } from "@/lib/api/page";
import { hasStaff } from "@/lib/auth/first-admin";
import { getBranding } from "@/lib/company/branding";

export const metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const next = localPath((await searchParams).next);
  if (await getStanding()) redirect(next);
  if (!(await hasStaff())) {
    return (
      <Door
        title="Nobody has an account yet"
        description="To create the first admin, open the link that Potters printed when it started."
      />
    );
  }
  return (
    <Door title="Sign in" description="Use the account that your admin or supervisor gave you.">
      <SignInForm next={next} isDemo={(await getBranding()).isDemo} />
    </Door>
  );
}

import { Lock, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

const HOME = (
  <ButtonLink href="/" variant="primary">
    Go to your dashboard
  </ButtonLink>
);

export function NotFound(): ReactNode {
  return (
    <EmptyState as="h1" icon={SearchX} title="We could not find that" action={HOME}>
      It may have been deleted, or it may be with another officer or team.
    </EmptyState>
  );
}

export function Forbidden(): ReactNode {
  const action = (
    <>
      <ButtonLink href="/permissions">See what your role may do</ButtonLink>
      {HOME}
    </>
  );
  return (
    <EmptyState as="h1" icon={Lock} title="Your role cannot open this page" action={action}>
      If you need it for your work, ask an admin.
    </EmptyState>
  );
}

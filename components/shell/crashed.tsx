"use client";

import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function Crashed(): ReactNode {
  const retry = (
    <Button variant="primary" onClick={() => window.location.reload()}>
      Try again
    </Button>
  );
  return (
    <EmptyState as="h1" icon={TriangleAlert} title="This page could not be loaded" action={retry}>
      Nothing you had saved is lost. If it keeps happening, tell an admin.
    </EmptyState>
  );
}

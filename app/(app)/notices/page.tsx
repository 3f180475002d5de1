import { redirect } from "next/navigation";

/** The inbox's address in earlier releases. */
export default function NoticesPage(): never {
  redirect("/inbox");
}

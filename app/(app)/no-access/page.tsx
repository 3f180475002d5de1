import { forbidden } from "next/navigation";

/** The middleware sends a turned-away request here, so that it gets the 403 page inside the shell. */
export default function NoAccessPage(): never {
  forbidden();
}

// Puts a form in the queue, for when there is a signal.
import { awaitedBy, newErrand, photoIdOf, type Errand, type FormName } from "./errands";
import { readPhone } from "./phone";
import { enqueue, removeQueued } from "./queue";
import { sync } from "./sync";

type Fields = Errand["input"];

/** Of one of the phone's members, by their id or their loan's. They may themselves be waiting to be registered. */
function nameOf(id: unknown): string {
  const { sheets, errands } = readPhone();
  const member = sheets
    .flatMap(({ members }) => members)
    .find((each) => each.id === id || each.loans.some((loan) => loan.id === id));
  const { firstName, lastName } = errands.find((errand) => errand.id === id)?.input ?? {};
  return member?.name ?? (firstName ? `${firstName} ${lastName}` : "a member");
}

const TITLES: Record<FormName, (input: Fields) => string> = {
  createMember: ({ firstName, lastName }) => `Register ${firstName} ${lastName}`,
  createLoan: ({ memberId }) => `Loan for ${nameOf(memberId)}`,
  addFollowUp: ({ loanId }) => `Note on ${nameOf(loanId)}`,
};

/** From a registration form, whose `photo` is a data URL. With none, a photo that was waiting is dropped. */
export async function queuePhoto(memberId: string, { firstName, lastName, photo }: Fields): Promise<void> {
  const { owner, errands } = readPhone();
  const id = photoIdOf(memberId);
  const waiting = errands.find((errand) => errand.id === id);
  if (!photo && waiting && awaitedBy(waiting, errands)) await removeQueued(waiting);
  if (!photo || !owner) return;
  const input = { memberId, photo };
  await enqueue(
    newErrand({
      id,
      userId: owner.id,
      kind: "setMemberPhoto",
      title: `Photo of ${firstName} ${lastName}`,
      input,
    }),
  );
  void sync();
}

interface Queuing {
  id: string;
  /** An earlier try may have reached the server, so what was typed must not change any more. */
  wasTried?: boolean;
}

/** False when the operation cannot wait, or the browser is nobody's. A form under an id that is queued takes its place. */
export async function queueForm(
  operation: string,
  fields: Fields,
  { id, wasTried }: Queuing,
): Promise<boolean> {
  const { owner } = readPhone();
  if (!owner || !Object.hasOwn(TITLES, operation)) return false;
  const kind = operation as FormName;
  const { photo, ...input } = fields;
  const errand = newErrand({
    id: String(input.id ?? id),
    userId: owner.id,
    kind,
    title: TITLES[kind](input),
    input,
  });
  await enqueue({ ...errand, isUntried: !wasTried });
  if (kind === "createMember") await queuePhoto(errand.id, { ...input, photo });
  void sync();
  return true;
}

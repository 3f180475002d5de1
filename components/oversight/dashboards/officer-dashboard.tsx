import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Outbox } from "@/components/field/sheets/outbox";
import { sheetAddress } from "@/components/field/sheets/wording";
import { Change } from "@/components/oversight/reports/change";
import { MyRequests } from "@/components/oversight/requests/waiting-requests";
import { StatusBadge } from "@/components/portfolio/loans/status-badge";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { Stat, Stats } from "@/components/ui/stat";
import { getOfficerDashboard } from "@/lib/oversight/dashboards/feature";
import { countOf } from "@/lib/platform/text/format";
import { getViewer, load } from "@/lib/server/page";
import { Greeting } from "./greeting";
import { collectedOn, listsBehind } from "./links";
import { LoanListCard } from "./loan-list-card";

export async function OfficerDashboard(): Promise<ReactNode> {
  const { actor, format, today } = await getViewer();
  const { money } = format;
  const day = await load(getOfficerDashboard, {});
  const lists = listsBehind();
  return (
    <>
      <Greeting>
        <ButtonLink href="/members/new">
          <Plus /> Register member
        </ButtonLink>
        <ButtonLink href="/loans/new">
          <Plus /> New loan
        </ButtonLink>
      </Greeting>
      <Outbox onlyUnsent />
      <Stats>
        <Stat label="Still due today" value={money(day.dueToday)} href={lists.dueToday} />
        <Stat
          label="Collected today"
          value={money(day.collectedToday)}
          note={day.savedToday !== "0.00" && `And ${money(day.savedToday)} of savings`}
          change={
            day.before && (
              <Change kind="money" value={day.collectedToday} before={day.before.collectedToday} />
            )
          }
          href={collectedOn(today, actor.id)}
        />
        <Stat
          label="Late loans"
          value={day.lateLoans}
          note={`Of ${countOf(day.loans, "loan")}`}
          change={day.before && <Change kind="count" value={day.lateLoans} before={day.before.lateLoans} />}
          href={lists.late}
          alarming={day.lateLoans > 0}
        />
        <Stat label="Cash in hand" value={money(day.cashInHand)} href="/cash" />
      </Stats>
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        <div className="grid grid-cols-1 gap-5">
          <Card
            flush
            title="Today's meetings"
            action={
              <TextLink href="/sheets" className="-my-2 py-3">
                This week
              </TextLink>
            }
          >
            {day.meetings.length === 0 && (
              <p className="p-4 text-muted md:p-5">None of your unions meets today.</p>
            )}
            <Rows>
              {day.meetings.map(({ id, name, location, coveringFor, dueToday, arrears, collected }) => (
                <Row
                  key={id}
                  href={sheetAddress(id)}
                  title={name}
                  detail={[coveringFor && `For ${coveringFor}`, location].filter(Boolean).join(" · ")}
                  value={collected ? money(collected) : `${money(dueToday)} due`}
                  note={
                    collected ? (
                      <Badge tone="good">Done</Badge>
                    ) : (
                      arrears !== "0.00" && `and ${money(arrears)} late`
                    )
                  }
                />
              ))}
            </Rows>
          </Card>
          <LoanListCard
            title="Sent back to you"
            count={day.waiting.sentBack}
            href="/loans?sentBack=true"
            loans={day.sentBack}
            empty="Nothing has been sent back."
            describe={(loan) => ({ detail: loan.sentBackNote, value: money(loan.principal) })}
          />
        </div>
        <div className="grid grid-cols-1 gap-5">
          <LoanListCard
            title="Who is late"
            count={day.lateLoans}
            href="/follow-ups"
            loans={day.late}
            empty="Everyone is up to date."
            describe={(loan) => ({
              detail: loan.unionName,
              value: money(loan.arrears),
              note: <StatusBadge loan={loan} />,
            })}
          />
          <MyRequests />
        </div>
      </div>
    </>
  );
}

"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DayChooser } from "@/components/ui/day-chooser";
import type { SheetReport } from "@/lib/office/imports/common/views";
import type { Question } from "@/lib/platform/tables/files/terms";
import type { Importing } from "./use-import";

const OPTION =
  "flex min-h-11 min-w-0 cursor-pointer items-center gap-2.5 rounded-lg border px-3 py-2 hover:bg-page has-checked:border-accent has-checked:bg-page";

function Asked({
  question,
  answer,
  onAnswer,
}: {
  question: Question;
  answer: string;
  onAnswer: (value: string) => void;
}): ReactNode {
  const { key, text, options, takesDate } = question;
  const dateLabel = options.length > 0 ? "Or on" : "On";
  const isDate = /^\d{4}-\d\d-\d\d$/;
  return (
    <>
      <legend className="mb-2 font-medium break-words">{text}</legend>
      <div className="grid grid-cols-1 gap-2 sm:flex sm:flex-wrap">
        {options.map(({ value, label }) => (
          <label key={value} className={OPTION}>
            <input
              type="radio"
              name={key}
              className="size-4 shrink-0 accent-accent"
              checked={answer === value}
              onChange={() => onAnswer(value)}
            />
            <span className="min-w-0 break-words">{label}</span>
          </label>
        ))}
        {takesDate && (
          <div className="flex items-baseline gap-2.5">
            <span aria-hidden className="shrink-0">
              {dateLabel}
            </span>
            <DayChooser
              aria-label={dateLabel}
              value={isDate.test(answer) ? answer : ""}
              onChoose={onAnswer}
            />
          </div>
        )}
      </div>
    </>
  );
}

/** What only someone who knows the file can say. Each answer checks the file again, and can be changed. */
export function Questions({
  report: { questions },
  importing,
}: {
  report: SheetReport;
  importing: Importing<SheetReport>;
}): ReactNode {
  const { options, adjust, isWriting } = importing;
  if (questions.length === 0) return null;
  const pairs = (options.answers ?? "").split(",").filter(Boolean);
  const answers = new Map(pairs.map((pair) => pair.split(":") as [string, string]));
  const give = (key: string, value: string): void =>
    adjust({ answers: [...new Map(answers).set(key, value)].map((pair) => pair.join(":")).join() });
  return (
    <Card title="Questions" description="The file can be read in more than one way.">
      <div className="grid grid-cols-1 gap-5">
        {questions.map((question) => (
          <fieldset key={question.key} disabled={isWriting} className="min-w-0">
            <Asked
              question={question}
              answer={answers.get(question.key) ?? ""}
              onAnswer={(value) => give(question.key, value)}
            />
          </fieldset>
        ))}
      </div>
    </Card>
  );
}

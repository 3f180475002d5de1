CREATE TABLE "Company" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL DEFAULT 'Millenium Potters',
    "email" TEXT,
    "phone" TEXT,
    "address" TEXT,
    "accentColour" TEXT NOT NULL DEFAULT '#14664a',
    "logoVersion" TEXT,
    "timeZone" TEXT NOT NULL DEFAULT 'Africa/Lagos',
    "dateFormat" TEXT NOT NULL DEFAULT 'DD/MM/YYYY',
    "currency" TEXT NOT NULL DEFAULT 'NGN',
    "backdateDays" INTEGER NOT NULL DEFAULT 3,
    "verifiedMembersOnly" BOOLEAN NOT NULL DEFAULT false,
    "adminSelfApproval" BOOLEAN NOT NULL DEFAULT true,
    "closedWeekdays" TEXT[] DEFAULT ARRAY['SUNDAY']::TEXT[],
    "twoFactorRoles" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "maintenance" BOOLEAN NOT NULL DEFAULT false,
    "maintenanceMessage" TEXT,
    "sendsMail" BOOLEAN NOT NULL DEFAULT false,
    "isDemo" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Company_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Holiday" (
    "on" DATE NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "Holiday_pkey" PRIMARY KEY ("on")
);

CREATE TABLE "User" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "email" TEXT NOT NULL,
    "firstName" TEXT NOT NULL,
    "lastName" TEXT NOT NULL,
    "phone" TEXT,
    "role" TEXT NOT NULL,
    "supervisorId" UUID,
    "isActive" BOOLEAN NOT NULL DEFAULT true,
    "isProtected" BOOLEAN NOT NULL DEFAULT false,
    "mustChangePassword" BOOLEAN NOT NULL DEFAULT false,
    "twoFactorEnabled" BOOLEAN NOT NULL DEFAULT false,
    "approvalLimitKobo" BIGINT,
    "lastSignInAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Credential" (
    "userId" UUID NOT NULL,
    "passwordHash" TEXT NOT NULL,

    CONSTRAINT "Credential_pkey" PRIMARY KEY ("userId")
);

CREATE TABLE "Session" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "tokenHash" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "ip" TEXT,
    "userAgent" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastSeenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "revokedAt" TIMESTAMPTZ(3),
    "masqueradeUserId" UUID,
    "masqueradeEndsAt" TIMESTAMPTZ(3),

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OneTimeLink" (
    "tokenHash" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "userId" UUID,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OneTimeLink_pkey" PRIMARY KEY ("tokenHash")
);

CREATE TABLE "Throttle" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "resetsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Throttle_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "Union" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "name" TEXT NOT NULL,
    "location" TEXT,
    "meetingDay" TEXT,
    "creditOfficerId" UUID NOT NULL,
    "searchText" TEXT NOT NULL DEFAULT '',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Union_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Member" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "code" TEXT NOT NULL DEFAULT app.next_number('MEM'::text, 6, 'member_code'::regclass),
    "unionId" UUID NOT NULL,
    "officerId" UUID NOT NULL,
    "firstName" TEXT NOT NULL,
    "lastName" TEXT NOT NULL,
    "phone" TEXT,
    "email" TEXT,
    "address" TEXT,
    "city" TEXT,
    "state" TEXT,
    "dateOfBirth" DATE,
    "gender" TEXT,
    "maritalStatus" TEXT,
    "profession" TEXT,
    "business" TEXT,
    "bvn" TEXT,
    "nin" TEXT,
    "nextOfKinName" TEXT,
    "nextOfKinPhone" TEXT,
    "notes" TEXT,
    "isVerified" BOOLEAN NOT NULL DEFAULT false,
    "searchText" TEXT NOT NULL DEFAULT '',
    "createdById" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Member_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LoanType" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "name" TEXT NOT NULL,
    "description" TEXT,
    "isActive" BOOLEAN NOT NULL DEFAULT true,
    "minAmountKobo" BIGINT NOT NULL,
    "maxAmountKobo" BIGINT NOT NULL,
    "minInstalments" INTEGER NOT NULL,
    "maxInstalments" INTEGER NOT NULL,
    "unit" TEXT NOT NULL,
    "every" INTEGER NOT NULL DEFAULT 1,
    "method" TEXT NOT NULL DEFAULT 'FLAT',
    "annualRateMicros" INTEGER NOT NULL DEFAULT 0,
    "dayCount" TEXT NOT NULL DEFAULT 'PERIODIC',
    "instalmentMultipleKobo" BIGINT,
    "feeKobo" BIGINT NOT NULL DEFAULT 0,
    "feeMicros" INTEGER NOT NULL DEFAULT 0,
    "penaltyPerDayKobo" BIGINT NOT NULL DEFAULT 0,
    "penaltyGraceDays" INTEGER NOT NULL DEFAULT 0,
    "penaltyCapMicros" INTEGER NOT NULL DEFAULT 100000000,
    "skipNonWorkingDays" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "LoanType_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Loan" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "loanNumber" TEXT NOT NULL DEFAULT app.next_number('LN'::text, 8, 'loan_number'::regclass),
    "status" TEXT NOT NULL DEFAULT 'DRAFT',
    "version" INTEGER NOT NULL DEFAULT 1,
    "memberId" UUID NOT NULL,
    "unionId" UUID NOT NULL,
    "assignedOfficerId" UUID NOT NULL,
    "loanTypeId" UUID,
    "notes" TEXT,
    "borrowerName" TEXT NOT NULL DEFAULT '',
    "borrowerCode" TEXT NOT NULL DEFAULT '',
    "borrowerPhone" TEXT,
    "borrowerSearch" TEXT NOT NULL DEFAULT '',
    "principalKobo" BIGINT NOT NULL,
    "instalmentCount" INTEGER NOT NULL,
    "unit" TEXT NOT NULL,
    "every" INTEGER NOT NULL DEFAULT 1,
    "method" TEXT NOT NULL DEFAULT 'FLAT',
    "annualRateMicros" INTEGER NOT NULL DEFAULT 0,
    "dayCount" TEXT NOT NULL DEFAULT 'PERIODIC',
    "instalmentMultipleKobo" BIGINT,
    "feeKobo" BIGINT NOT NULL DEFAULT 0,
    "penaltyPerDayKobo" BIGINT NOT NULL DEFAULT 0,
    "penaltyGraceDays" INTEGER NOT NULL DEFAULT 0,
    "penaltyCapKobo" BIGINT NOT NULL DEFAULT 0,
    "penaltyFreeUntil" DATE,
    "skipNonWorkingDays" BOOLEAN NOT NULL DEFAULT false,
    "firstDueOn" DATE,
    "createdById" UUID NOT NULL,
    "lastEditedById" UUID,
    "submittedById" UUID,
    "submittedAt" TIMESTAMPTZ(3),
    "approvedById" UUID,
    "approvedAt" TIMESTAMPTZ(3),
    "sentBackNote" TEXT,
    "defaultedOn" DATE,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),
    "disbursedOn" DATE,
    "lastDueOn" DATE,
    "oldestDueOn" DATE,
    "rescheduledOn" DATE,
    "closedOn" DATE,
    "outstandingKobo" BIGINT NOT NULL DEFAULT 0,
    "principalOutstandingKobo" BIGINT NOT NULL DEFAULT 0,
    "paidKobo" BIGINT NOT NULL DEFAULT 0,
    "penaltyChargedKobo" BIGINT NOT NULL DEFAULT 0,
    "penaltyRunsAfter" DATE,
    "creditKobo" BIGINT NOT NULL DEFAULT 0,
    "writtenOffKobo" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "Loan_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Instalment" (
    "loanId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "scheduleNumber" INTEGER NOT NULL,
    "dueOn" DATE NOT NULL,
    "principalKobo" BIGINT NOT NULL,
    "interestKobo" BIGINT NOT NULL,
    "feeKobo" BIGINT NOT NULL,
    "penaltyKobo" BIGINT NOT NULL,
    "refundKobo" BIGINT NOT NULL,
    "paidKobo" BIGINT NOT NULL,
    "paidOnTimeKobo" BIGINT NOT NULL,
    "waivedKobo" BIGINT NOT NULL,
    "carriedKobo" BIGINT NOT NULL,
    "outstandingKobo" BIGINT NOT NULL,
    "settledOn" DATE,

    CONSTRAINT "Instalment_pkey" PRIMARY KEY ("loanId","number")
);

CREATE TABLE "LoanEvent" (
    "id" UUID NOT NULL,
    "sequence" BIGSERIAL NOT NULL,
    "loanId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "on" DATE NOT NULL,
    "amountKobo" BIGINT NOT NULL,
    "method" TEXT,
    "account" TEXT,
    "part" TEXT,
    "reference" TEXT,
    "reason" TEXT,
    "receiptNumber" TEXT,
    "reversesId" UUID,
    "batchId" UUID,
    "staffId" UUID NOT NULL,
    "enteredById" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LoanEvent_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LoanStep" (
    "id" BIGSERIAL NOT NULL,
    "loanId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "note" TEXT,
    "actorId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LoanStep_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Assignment" (
    "id" BIGSERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "subjectId" UUID NOT NULL,
    "subjectLabel" TEXT NOT NULL,
    "fromOfficerId" UUID NOT NULL,
    "toOfficerId" UUID NOT NULL,
    "fromUnionId" UUID,
    "toUnionId" UUID,
    "reason" TEXT NOT NULL,
    "actorId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Assignment_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "JournalEntry" (
    "id" BIGSERIAL NOT NULL,
    "on" DATE NOT NULL,
    "kind" TEXT NOT NULL,
    "debit" TEXT NOT NULL,
    "credit" TEXT NOT NULL,
    "amountKobo" BIGINT NOT NULL,
    "staffId" UUID NOT NULL,
    "loanId" UUID,
    "sourceId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "JournalEntry_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "JournalDay" (
    "staffId" UUID NOT NULL,
    "on" DATE NOT NULL,
    "kind" TEXT NOT NULL,
    "debit" TEXT NOT NULL,
    "credit" TEXT NOT NULL,
    "slot" INTEGER NOT NULL,
    "amountKobo" BIGINT NOT NULL,

    CONSTRAINT "JournalDay_pkey" PRIMARY KEY ("staffId","on","kind","debit","credit","slot")
);

CREATE TABLE "AuditEntry" (
    "id" BIGSERIAL NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" UUID,
    "masqueradeAsId" UUID,
    "action" TEXT NOT NULL,
    "recordId" TEXT,
    "recordLabel" TEXT,
    "before" JSONB,
    "after" JSONB,
    "reason" TEXT,
    "ip" TEXT,
    "userAgent" TEXT,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "User_supervisorId_idx" ON "User"("supervisorId");

CREATE UNIQUE INDEX "Session_tokenHash_key" ON "Session"("tokenHash");

CREATE INDEX "Session_userId_idx" ON "Session"("userId");

CREATE INDEX "Union_creditOfficerId_idx" ON "Union"("creditOfficerId");

CREATE UNIQUE INDEX "Union_id_creditOfficerId_key" ON "Union"("id", "creditOfficerId");

CREATE UNIQUE INDEX "Member_code_key" ON "Member"("code");

CREATE INDEX "Member_unionId_idx" ON "Member"("unionId");

CREATE INDEX "Member_officerId_createdAt_idx" ON "Member"("officerId", "createdAt");

CREATE INDEX "Member_phone_idx" ON "Member"("phone");

CREATE INDEX "Member_searchText_id_idx" ON "Member"("searchText", "id");

CREATE INDEX "Member_createdAt_id_idx" ON "Member"("createdAt", "id");

CREATE UNIQUE INDEX "Loan_loanNumber_key" ON "Loan"("loanNumber");

CREATE INDEX "Loan_memberId_idx" ON "Loan"("memberId");

CREATE INDEX "Loan_unionId_idx" ON "Loan"("unionId");

CREATE INDEX "Loan_assignedOfficerId_status_idx" ON "Loan"("assignedOfficerId", "status");

CREATE INDEX "Loan_status_loanNumber_idx" ON "Loan"("status", "loanNumber");

CREATE INDEX "Loan_disbursedOn_idx" ON "Loan"("disbursedOn");

CREATE INDEX "Instalment_dueOn_loanId_idx" ON "Instalment"("dueOn", "loanId");

CREATE UNIQUE INDEX "LoanEvent_receiptNumber_key" ON "LoanEvent"("receiptNumber");

CREATE UNIQUE INDEX "LoanEvent_reversesId_key" ON "LoanEvent"("reversesId");

CREATE INDEX "LoanEvent_loanId_sequence_idx" ON "LoanEvent"("loanId", "sequence");

CREATE INDEX "LoanEvent_on_sequence_idx" ON "LoanEvent"("on", "sequence");

CREATE INDEX "LoanEvent_staffId_on_idx" ON "LoanEvent"("staffId", "on");

CREATE INDEX "LoanStep_loanId_idx" ON "LoanStep"("loanId");

CREATE INDEX "Assignment_subjectId_idx" ON "Assignment"("subjectId");

CREATE INDEX "JournalEntry_loanId_idx" ON "JournalEntry"("loanId");

CREATE INDEX "JournalEntry_on_id_idx" ON "JournalEntry"("on", "id");

CREATE INDEX "JournalEntry_staffId_on_idx" ON "JournalEntry"("staffId", "on");

CREATE INDEX "JournalDay_on_idx" ON "JournalDay"("on");

CREATE INDEX "AuditEntry_actorId_createdAt_id_idx" ON "AuditEntry"("actorId", "createdAt", "id");

CREATE INDEX "AuditEntry_recordId_idx" ON "AuditEntry"("recordId");

CREATE INDEX "AuditEntry_action_createdAt_id_idx" ON "AuditEntry"("action", "createdAt", "id");

CREATE INDEX "AuditEntry_createdAt_id_idx" ON "AuditEntry"("createdAt", "id");

ALTER TABLE "User" ADD CONSTRAINT "User_supervisorId_fkey" FOREIGN KEY ("supervisorId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Credential" ADD CONSTRAINT "Credential_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Union" ADD CONSTRAINT "Union_creditOfficerId_fkey" FOREIGN KEY ("creditOfficerId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Member" ADD CONSTRAINT "Member_unionId_fkey" FOREIGN KEY ("unionId") REFERENCES "Union"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Loan" ADD CONSTRAINT "Loan_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Loan" ADD CONSTRAINT "Loan_unionId_fkey" FOREIGN KEY ("unionId") REFERENCES "Union"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Loan" ADD CONSTRAINT "Loan_loanTypeId_fkey" FOREIGN KEY ("loanTypeId") REFERENCES "LoanType"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Instalment" ADD CONSTRAINT "Instalment_loanId_fkey" FOREIGN KEY ("loanId") REFERENCES "Loan"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LoanEvent" ADD CONSTRAINT "LoanEvent_loanId_fkey" FOREIGN KEY ("loanId") REFERENCES "Loan"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LoanEvent" ADD CONSTRAINT "LoanEvent_reversesId_fkey" FOREIGN KEY ("reversesId") REFERENCES "LoanEvent"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LoanStep" ADD CONSTRAINT "LoanStep_loanId_fkey" FOREIGN KEY ("loanId") REFERENCES "Loan"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

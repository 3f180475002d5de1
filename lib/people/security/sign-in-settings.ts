import * as z from "zod";
import type { SingleSignOn } from "@/generated/prisma/client";
import { discover } from "@/lib/people/sign-in/discovery";
import { PROVIDER_ID, SECRET_PURPOSE } from "@/lib/people/sign-in/single-sign-on";
import { publicUrl } from "@/lib/platform/config/environment";
import { seal, unseal } from "@/lib/platform/config/seal";
import { command, found, invalid, query, task } from "@/lib/platform/operations";
import { showLoosened } from "@/lib/platform/safeguards/loosened";
import { hasRole, ROLES } from "@/lib/policy/roles";
import { singleSignOnSchema, twoFactorRolesSchema } from "./schemas";

type ProviderView = Pick<SingleSignOn, "label" | "issuer" | "clientId">;

const toProviderView = ({ label, issuer, clientId }: SingleSignOn): ProviderView => ({
  label,
  issuer,
  clientId,
});

const RECORD = { id: "sign-in", label: "Sign-in settings" };

export const getSignInSettings = query({
  route: "GET /settings/security",
  summary: "Read who must use two-factor codes, and the single sign-on provider. Never its secret",
  permission: "settings.manage",
  input: z.object({}),
  async run({ tx, company }) {
    const provider = await tx.singleSignOn.findFirst();
    const staff = await tx.user.findMany({
      where: { isActive: true, deletedAt: null },
      select: { role: true, twoFactorEnabled: true },
    });
    return {
      twoFactorRoles: company.twoFactorRoles,
      twoFactorUse: ROLES.map((role) => {
        const inRole = staff.filter((user) => hasRole(user, role));
        return { role, staff: inRole.length, enabled: inRole.filter((user) => user.twoFactorEnabled).length };
      }),
      singleSignOn: provider && {
        ...toProviderView(provider),
        needsSecret: unseal(SECRET_PURPOSE, provider.sealedSecret) === null,
      },
      redirectUri: `${publicUrl()}/api/auth/callback/${PROVIDER_ID}`,
    };
  },
});

export const setTwoFactorRoles = command({
  route: "PATCH /settings/security",
  summary: "Choose the roles that must use two-factor codes",
  permission: "settings.manage",
  input: twoFactorRolesSchema,
  async run(context, input) {
    const { tx, company, audit } = context;
    const after = { twoFactorRoles: ROLES.filter((role) => input.twoFactorRoles.includes(role)) };
    await tx.company.update({ where: { id: company.id }, data: after });
    if (company.twoFactorRoles.some((role) => !after.twoFactorRoles.some((kept) => kept === role)))
      await showLoosened(context, "requires two-factor codes of fewer roles");
    audit("settings.twoFactorChanged", {
      record: RECORD,
      before: { twoFactorRoles: company.twoFactorRoles },
      after,
    });
    return after;
  },
});

export const saveSingleSignOn = task({
  route: "PUT /settings/single-sign-on",
  summary: "Check an OpenID Connect provider, and let staff sign in through it",
  permission: "settings.manage",
  input: singleSignOnSchema,
  async run({ transact }, { label, clientId, clientSecret, issuer }) {
    const discovered = await discover(issuer);
    return transact(async (context) => {
      const { tx, audit, company } = context;
      const before = await tx.singleSignOn.findFirst();
      // Whoever runs the provider can sign in as anyone.
      if ((before || company.safeguardsEnabled) && before?.issuer !== discovered.issuer)
        await showLoosened(context, `lets ${discovered.issuer} sign staff in`);
      // A saved secret is never sent to a provider other than the one that issued it.
      const kept = before?.issuer === discovered.issuer ? unseal(SECRET_PURPOSE, before.sealedSecret) : null;
      const secret = clientSecret ?? kept;
      if (!secret) throw invalid("clientSecret", "Enter the client secret that this provider gave you.");
      const data = { label, clientId, ...discovered, sealedSecret: seal(SECRET_PURPOSE, secret) };
      const after = toProviderView(
        await tx.singleSignOn.upsert({ where: { id: 1 }, create: data, update: data }),
      );
      audit("settings.singleSignOnSaved", {
        record: RECORD,
        before: before ? toProviderView(before) : undefined,
        after: { ...after, secretChanged: secret !== kept },
      });
      return after;
    });
  },
});

export const removeSingleSignOn = command({
  route: "DELETE /settings/single-sign-on",
  summary: "Turn single sign-on off, and forget the provider",
  permission: "settings.manage",
  input: z.object({}),
  async run({ tx, audit }) {
    const before = toProviderView(found(await tx.singleSignOn.findFirst(), "provider"));
    await tx.singleSignOn.deleteMany();
    audit("settings.singleSignOnRemoved", { record: RECORD, before });
    return before;
  },
});

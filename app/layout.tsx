import type { Metadata, Viewport } from "next";
import localFont from "next/font/local";
import { cookies, headers } from "next/headers";
import type { CSSProperties, ReactNode } from "react";
import { BrowserCheck } from "@/components/shell/browser-check";
import { Toasts } from "@/components/ui/toasts";
import { getBranding, logoAddress } from "@/lib/platform/company/branding";
import "./globals.css";

const inter = localFont({ src: "./fonts/inter.woff2", weight: "400 700", variable: "--font-inter" });

export const dynamic = "force-dynamic";
export const metadata: Metadata = {
  title: { default: "Potters", template: "%s · Potters" },
  robots: { index: false },
  icons: { apple: "/icons/apple.png" },
};
export const viewport: Viewport = { viewportFit: "cover" };

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = (await cookies()).get("theme")?.value;
  const branding = await getBranding();
  const nonce = /nonce-([^']+)/.exec((await headers()).get("content-security-policy") ?? "")?.[1];
  return (
    <html
      lang="en-NG"
      data-theme={theme}
      className={inter.variable}
      style={{ "--brand": branding.accentColour } as CSSProperties}
    >
      <body>
        <link rel="icon" href={logoAddress(branding) ?? "/icon.svg"} />
        <BrowserCheck nonce={nonce} />
        {children}
        <Toasts />
      </body>
    </html>
  );
}

import type { NextConfig } from "next";
import { SECURITY_HEADERS } from "./lib/platform/http/security-headers";

const headers = Object.entries(SECURITY_HEADERS).map(([key, value]) => ({ key, value }));

const config: NextConfig = {
  output: "standalone",
  outputFileTracingRoot: import.meta.dirname,
  outputFileTracingExcludes: {
    "*": ["node_modules/@img/**", "node_modules/sharp/**", "node_modules/typescript/**"],
  },
  outputFileTracingIncludes: {
    "/api/v1/**": [
      "node_modules/@expo-google-fonts/noto-sans/{400Regular,700Bold}/*.ttf",
      "node_modules/@e965/xlsx/{package.json,xlsx.js,dist/cpexcel.js}",
    ],
  },
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  images: { unoptimized: true },
  // .ci/run checks types; doing it again would slow every first start.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    authInterrupts: true,
    // Each process loads a page when it is first asked for, and so starts sooner and holds less.
    preloadEntriesOnStart: false,
    // Nothing reads the maps, and no later build reads the cache that CI would write.
    turbopackSourceMaps: process.env.NODE_ENV !== "production",
    turbopackFileSystemCacheForBuild: !process.env.CI,
  },
  headers: async () => [{ source: "/:path*", headers }],
};

export default config;

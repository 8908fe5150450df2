import { type Browser, chromium } from "playwright-core";
import { findProgram } from "./programs.js";

/** Undefined where Chromium is not installed: `describe.skipIf(!chromiumPath)`. */
export const chromiumPath = findProgram("chromium");

const DISABLED_FEATURES = [
  // The address bar's pop-up, for which each new page would take a second or two longer.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  // A process that is started in case a page should want it.
  "SpareRendererForSitePerProcess",
  // This list replaces Playwright's, which has these.
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
];

/**
 * Runs a headless Chromium that reaches loopback only. Each `newPage()` has an HTTP cache and cookies of its own,
 * but `page.route` turns that cache off. End it with `close()`.
 */
export function startChromium(): Promise<Browser> {
  if (!chromiumPath) throw new Error("chromium is not installed");
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      "--no-proxy-server",
      "--disable-gpu",
      "--disable-software-rasterizer",
      "--in-process-gpu",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
      `--disable-features=${DISABLED_FEATURES}`,
    ],
  });
}

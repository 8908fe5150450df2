import type { OpenApiDocument } from "../document.js";

/** The page runs only the viewer's script. It may send requests anywhere, as `servers` may name another origin. */
export const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src 'self' data: blob:; " +
  "media-src blob:; font-src data:; connect-src *; base-uri 'none'; frame-ancestors 'self'";

export function pageHtml({ info, components }: OpenApiDocument, scriptUrl: string, documentUrl: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(String(info.title))}</title>
<link rel="icon" href="data:,">
<link rel="service-desc" href="${escapeHtml(documentUrl)}">
<script type="module" src="${escapeHtml(scriptUrl)}"></script>
</head>
<body>
<rapi-doc spec-url="${escapeHtml(documentUrl)}" render-style="view" theme="light" primary-color="#1f5f8b"
  schema-style="table" show-header="false" load-fonts="false" allow-spec-url-load="false"
  allow-spec-file-load="false" fill-request-fields-with-example="false"
  allow-authentication="${components.securitySchemes !== undefined}"></rapi-doc>
<noscript>This page needs JavaScript. <a href="${escapeHtml(documentUrl)}">The OpenAPI document</a> does not.</noscript>
</body>
</html>
`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

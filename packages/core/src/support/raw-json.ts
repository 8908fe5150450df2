/** Whether `JSON.rawJSON` made it, which Node has from version 21. */
export const isRawJson: (value: unknown) => boolean =
  (JSON as { isRawJSON?: (value: unknown) => boolean }).isRawJSON ?? (() => false);

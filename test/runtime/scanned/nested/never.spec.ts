throw new Error("scan must pass over tests");

throw new Error("scan must pass over hidden folders");

import { Consumes, Context, HttpMethod, Locates, Path, Produces, UriInfo } from "guernsey";

/** Decorated classes from the description that test/cases/README.md explains. Gives the roots. */
export function buildClasses(descriptions, declareTargets = false) {
  const classes = Object.fromEntries(descriptions.map(({ name }) => [name, { [name]: class {} }[name]]));
  const decoratorsOf = ({ path, produces, consumes, verb, locator }) =>
    [
      path !== undefined && Path(path),
      produces && Produces(...produces),
      consumes && Consumes(...consumes),
      verb && HttpMethod(verb),
      locator && declareTargets && Locates(() => classes[locator]),
    ].filter(Boolean);
  for (const description of descriptions) {
    const type = classes[description.name];
    for (const method of description.methods) {
      const label = `${description.name}.${method.name}`;
      type.prototype[method.name] = (uriInfo) =>
        method.locator
          ? new classes[method.locator]()
          : JSON.stringify({ method: label, params: uriInfo.pathParameters });
      Context(UriInfo)(type.prototype, method.name, 0);
      const descriptor = Object.getOwnPropertyDescriptor(type.prototype, method.name);
      for (const decorate of decoratorsOf(method)) decorate(type.prototype, method.name, descriptor);
    }
    for (const decorate of decoratorsOf(description)) decorate(type);
  }
  return descriptions.filter(({ path }) => path !== undefined).map(({ name }) => classes[name]);
}

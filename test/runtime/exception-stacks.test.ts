import { ClientErrorException, InternalServerErrorException, NotFoundException } from "guernsey";
import { expect, test } from "vitest";

const framesOf = ({ stack }: Error) => stack.split("\n").slice(1);

test("a 4xx keeps the frame that threw it, and a 5xx all", () => {
  class NoSuchBook extends NotFoundException {}
  const findBook = () => new NoSuchBook();
  expect(framesOf(findBook())).toEqual([expect.stringContaining("findBook")]);
  expect(framesOf(new InternalServerErrorException()).length).toBeGreaterThan(1);
});

test("a message that cannot be made text does not shorten the process's other stacks", () => {
  const { stackTraceLimit } = Error;
  expect(() => new ClientErrorException(JSON.parse('{"toString":1}'), 422)).toThrow(TypeError);
  expect(Error.stackTraceLimit).toBe(stackTraceLimit);
});

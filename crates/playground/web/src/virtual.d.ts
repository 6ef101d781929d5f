declare module "virtual:examples" {
  const examples: { name: string; work: import("./work.ts").Work }[];
  export default examples;
}

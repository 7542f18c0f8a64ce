import { button, expect, expectAccessible, test } from "./fixtures";

const link = (page, name) => page.getByRole("link", { name, exact: true });
const heading = (page, name) => page.getByRole("heading", { name, exact: true });

test("the blog opens from the workspace, and each post has an address", async ({
  server,
  open,
}) => {
  const page = await open("/");
  await page.getByRole("navigation", { name: "Apps" }).getByText("Loom notes").click();
  await expect(page.getByRole("heading", { level: 2 })).toHaveCount(3);

  await button(page, "Topics").click();
  await link(page, "Patterns").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.getByRole("heading", { level: 2 })).toHaveText([
    "Why twill leans",
    "Over one, under one",
  ]);

  await link(page, "Over one, under one").click();
  await expect(page).toHaveURL(/\/apps\/blog\/read\/plain-weave$/);
  await expect(page.getByRole("cell", { name: "Shed", exact: true })).toBeVisible();
  await expect(page).toHaveTitle("Over one, under one | Loom notes");
  await expect(link(page, "Four words")).toHaveAttribute("href", "#four-words");
  await expectAccessible(page);

  await link(page, "what happens when the weft skips two").click();
  await expect(heading(page, "The draft")).toBeVisible();
  await page.goBack();
  await expect(heading(page, "Four words")).toBeVisible();

  await page.setViewportSize({ width: 380, height: 400 });
  await page.goto(`${server.url}/apps/blog/read/warp-length#before-you-wind`);
  await expect(heading(page, "Before you wind")).toBeInViewport();
  await page.goto(`${server.url}/apps/blog/read/unwritten`);
  await expect(page.getByText("There is no such post")).toBeVisible();
  await button(page, "Menu").click();
  await link(page, "All posts").click();
  await expect(heading(page, "Notes from the loom")).toBeVisible();
  await expect(link(page, "All posts")).toBeHidden();
});

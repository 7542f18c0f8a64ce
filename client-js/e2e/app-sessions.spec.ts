import { button, expect, test } from "./fixtures";

const counter = (word) => `
  <App var.count="{0}">
    <Button label="${word} {count}" onClick="count++" />
    <Button label="Ask" onClick="if (confirm('Leave?')) navigate('/far', { q: '<b>' })" />
    <Button label="Fail" onClick="count.nope()" />
    <Pages>
      <Page url="/">Near</Page>
      <Page url="/far">Far {$queryParams.q}</Page>
      <Page url="/staff" rights="8">Secret</Page>
    </Pages>
  </App>`;

test("a page keeps its session through a lost link, and restarts when a file is saved", async ({
  server,
  open,
}) => {
  const path = server.app(counter("Count"), "sessions");
  const page = await open(path, { user: null });
  const sockets = [];
  await page.routeWebSocket("**/ws/apps", (socket) => {
    socket.connectToServer();
    sockets.push(socket);
  });
  await page.reload();
  await button(page, "Count 0").click();
  await expect(button(page, "Count 1")).toBeVisible();
  await sockets[0].close();
  await button(page, "Count 1").click();
  await expect(button(page, "Count 2")).toBeVisible();

  await button(page, "Ask").click();
  await button(page, "Yes").click();
  await expect(page.getByText("Far <b>")).toBeVisible();
  await page.goBack();
  await expect(page.getByText("Near")).toBeVisible();

  await button(page, "Fail").click();
  await expect(page.getByRole("alert")).toContainText("Main.xmlui:5:35");

  server.app(counter("Total"), "sessions");
  await expect(button(page, "Total 0")).toBeVisible();

  await page.goto(`${server.url}${path}staff`);
  await expect(page.getByText("Sign in first")).toBeVisible();
  expect(await (await fetch(`${server.url}${path}Main.xmlui`)).text()).not.toContain("Secret");
});

test("the address has changed by the time that a script's next page shows", async ({
  server,
  open,
}) => {
  const path = server.app(counter("Count"), "moving");
  const page = await open(path, { user: null });
  await button(page, "Ask").click();
  await page.evaluate(() => {
    new MutationObserver(() => {
      if (document.body.textContent.includes("Far")) window.firstSeenAt ??= location.pathname;
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await button(page, "Yes").click();
  await expect.poll(() => page.evaluate(() => window.firstSeenAt)).toBe(`${path}far`);
});

test("a script's move scrolls to the bookmark of the page that it leads to", async ({
  server,
  open,
}) => {
  const markup = `
    <App>
      <Pages>
        <Page url="/">
          <Text bookmark="details">Here</Text>
          <Button label="Go" onClick="navigate('/far#details')" />
        </Page>
        <Page url="/far">
          <Stack height="3000px" />
          <Text bookmark="details">There</Text>
        </Page>
      </Pages>
    </App>`;
  const page = await open(server.app(markup, "marks"), { user: null });
  await button(page, "Go").click();
  await expect(page.getByText("There")).toBeInViewport();
});

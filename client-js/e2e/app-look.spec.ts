import { button, cell, expect, expectAccessible, menuItem, test } from "./fixtures";

const box = (page, id) => page.getByTestId(id).boundingBox();

const LAYOUT = `
<App layout="vertical-sticky" name="Gallery">
  <Theme color-primary="rgb(0, 100, 0)"><AppHeader title="Top"><SpaceFiller /><ToneChangerButton /></AppHeader></Theme>
  <NavPanel>
    <NavLink label="Home" to="/" icon="home" />
    <NavGroup label="More" icon="plane-tilt"><NavLink label="Far" to="/#far" /></NavGroup>
  </NavPanel>
  <H1>Looks</H1>
  <HStack width="420px" gap="10">
    <Text testId="fixed" width="100px">a</Text><Text testId="one" width="*">b</Text>
    <Text testId="two" width="2*" tooltip="Wrapped">c</Text>
  </HStack>
  <FlowLayout width="316px">
    <Text testId="half" width="50%">d</Text><Badge testId="other" value="e" width="50%" label="Caption" required />
  </FlowLayout>
  <Text testId="spaced" padding="$space-1" padding-md="$space-3" color--hover="rgb(1, 2, 3)">{mediaSize.size} {activeThemeTone}</Text>
  <Text when-md="false">Narrow only</Text>
  <Text testId="cropped" width="80px" maxLines="2">This is far too long for two lines of that width.</Text>
  <Theme backgroundColor-Card-fancy="rgb(255, 255, 224)" color-primary="rgb(0, 100, 0)" tone="light">
    <Card testId="fancy" variant="fancy" title="Fancy" subtitle="With a theme" showAvatar="true">
      <Button label="Green" onClick="themed.open()" />
      <ModalDialog id="themed" title="Themed"><Button label="Inside" /><Form><FormItem label="Name" bindTo="name" /></Form></ModalDialog>
    </Card>
  </Theme>
  <HStack>
    <Icon testId="rare" name="plane-tilt" /><Icon testId="own" name="mark:Table" />
    <Icon testId="instead" name="no-such" fallback="trash" size="lg" aria-label="Bin" />
    <Avatar name="Ann Lee" /><Badge value="late" colorMap="{{ late: 'darkred' }}" /><Spinner delay="0" />
  </HStack>
  <ProgressBar value="0.4" label="Upload" />
  <Markdown content="**Bold** <img src=x onerror=alert(1)> [bad](javascript:alert(1))" />
  <Text testId="passed" title="Hint" data-kind="k" onmouseover="alert(1)" animation="fadein" animationOptions="duration: 20; delay: 5">f</Text>
  <Text animation="{{ from: { offset: 7 } }}">Broken</Text>
  <Stack height="1500px" />
  <Text bookmark="far">Far away</Text>
  <Footer>Bottom</Footer>
</App>`;

test("layout, themes and behaviours reach the page", async ({ server, open }) => {
  const page = await open(
    server.app({
      "Main.xmlui": LAYOUT,
      "config.json": '{ "resources": { "icon.mark": "mark.svg" } }',
      "mark.svg":
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>',
    }),
  );
  const byId = (id) => page.getByTestId(id);
  await expect(page.getByRole("banner")).toContainText("Top");
  const widths = [];
  for (const id of ["fixed", "one", "two", "half", "other"])
    widths.push(Math.round((await box(page, id)).width));
  expect(widths).toEqual([100, 100, 200, 150, 150]);
  expect((await box(page, "cropped")).height).toBe(42);
  await expect(page.getByRole("group", { name: "Caption" })).toContainText("e");
  await expect(byId("fancy")).toHaveCSS("background-color", "rgb(255, 255, 224)");
  await expect(byId("rare").locator("path")).not.toHaveCount(0);
  await expect(byId("instead").locator(".tabler-icon-trash")).toBeVisible();
  await expect(byId("own").locator("span")).toHaveCSS("mask-image", /mark\.svg/);
  await expect(page.getByRole("progressbar", { name: "Upload" })).toHaveAttribute(
    "aria-valuenow",
    "40",
  );
  await expect(page.getByText("Bold <img src=x onerror=alert(1)> bad")).toBeVisible();
  await expect(page.getByRole("link", { name: "bad" })).toHaveCount(0);
  await expect(byId("passed")).toHaveAttribute("data-kind", "k");
  await expect(byId("passed")).not.toHaveAttribute("onmouseover");
  expect(
    await byId("passed").evaluate((text) => text.getAnimations()[0].effect.getTiming()),
  ).toMatchObject({ duration: 20, delay: 5 });
  await expect(page.getByRole("alert")).toContainText("<Text> cannot be drawn");
  await expectAccessible(page);

  await byId("spaced").hover();
  await expect(byId("spaced")).toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(byId("spaced")).toHaveCSS("padding-top", "12px");
  await button(page, "Green").click();
  await page.mouse.move(0, 0);
  await expect(button(page, "Inside")).toHaveCSS("background-color", "rgb(0, 100, 0)");
  await expect(page.getByRole("textbox", { name: "Name" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(button(page, "Green")).toBeFocused();
  await button(page, "More").click();
  await page.getByRole("link", { name: "Far" }).click();
  await expect(page.getByText("Far away")).toBeInViewport();
  await expect(page.getByText("Top", { exact: true })).toBeInViewport();

  await button(page, "Use the dark theme").click();
  await page.setViewportSize({ width: 500, height: 700 });
  await expect(byId("spaced")).toHaveText("xs dark");
  await expect(byId("spaced")).toHaveCSS("padding-top", "4px");
  await expect(page.getByText("Narrow only")).toBeVisible();
});

const CONTROLS = `
<App var.said="" var.shown="{true}">
  <H1>Said: {said}</H1>
  <Card onClick="said = 'card'" onContextMenu="said = 'other button'">
    <Button label="Inner" onClick="said += 'inner'" tooltip="A hint" tooltipOptions="right; showArrow" />
  </Card>
  <DropdownMenu label="Actions">
    <Items data="{['Copy', 'Move']}"><MenuItem icon="copy" onClick="said = $item">{$item}</MenuItem></Items>
    <MenuSeparator />
    <SubMenuItem label="Send"><MenuItem label="By post" onClick="said = 'post'" /></SubMenuItem>
  </DropdownMenu>
  <DropdownMenu aria-label="Mine">
    <property name="triggerTemplate"><Avatar name="Ann" /></property>
    <MenuItem label="Hide" onClick="shown = !shown" />
  </DropdownMenu>
  <Tabs displayWhen="{shown}">
    <TabItem label="One">First</TabItem><TabItem label="Two">Second</TabItem>
  </Tabs>
  <HSplitter width="401px" height="80px" maxPrimarySize="-100px" onResize="(size) => said = size">
    <Text>Left</Text><Text>Right</Text>
  </HSplitter>
  <Button label="Work" onClick="toast.promise(confirm('Go on?'), { loading: 'Waiting', success: (yes) => 'Got ' + yes })" />
</App>`;

test("menus, tabs, a splitter and notices work by pointer and by keys", async ({
  server,
  open,
}) => {
  const page = await open(server.app(CONTROLS), { colorScheme: "dark" });
  const said = (text) =>
    expect(page.getByRole("heading", { level: 1 })).toHaveText(`Said: ${text}`);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await button(page, "Inner").click();
  await said("inner");
  await press("Shift+Tab", "Enter");
  await said("card");
  await press("Tab");
  await expect(button(page, "Inner")).toHaveAccessibleDescription("A hint");
  await press("Tab", "Enter");
  await expect(menuItem(page, "Copy")).toBeVisible();
  await press("m", "Enter");
  await said("Move");
  await expect(button(page, "Actions")).toBeFocused();
  await button(page, "Actions").click();
  await menuItem(page, "Send").click();
  await menuItem(page, "By post").click();
  await said("post");

  await page.getByRole("tab", { name: "One" }).click();
  await press("ArrowRight");
  for (const isHidden of [true, false]) {
    await button(page, "Mine").click();
    await menuItem(page, "Hide").click();
    await expect(page.getByText("Second")).toBeVisible({ visible: !isHidden });
  }
  await expect(page.getByRole("tabpanel", { name: "Two" })).toHaveText("Second");

  await page.getByRole("separator", { name: "Resize" }).hover();
  await page.mouse.down();
  await page.mouse.move(1000, 300);
  await page.mouse.up();
  await said("301");
  await page.getByRole("separator", { name: "Resize" }).press("ArrowLeft");
  await said("285");
  await expectAccessible(page);

  await button(page, "Work").click();
  await expect(page.getByText("Waiting")).toBeVisible();
  await button(page, "Yes").click();
  await expect(page.getByRole("status")).toHaveText("Got true");
});

const DOCKS = `
<App>
  <Stack width="400px" height="200px" gap="0">
    <Text testId="foot" dock="bottom" height="30px">a</Text>
    <Text testId="side" dock="right" width="25%">b</Text>
    <Stack id="log" testId="rest" dock="stretch" overflowY="auto"><Stack height="570px" /></Stack>
  </Stack>
  <FlowLayout width="410px" gap="10">
    <FlowLayout testId="half" width="50%" gap="0">c</FlowLayout><Text width="50%">d</Text>
  </FlowLayout>
  <Button label="Last" onClick="log.scrollToBottom()" />
  <Table data="{[{ id: 1, n: 2 }]}" sortBy="n" iconSortAsc="chevronup"><Column bindTo="n" /></Table>
  <TestData id="made" rows="30" />
  <Theme backgroundColor-heading-Table="rgb(1, 2, 3)">
    <VStack height="200px" width="400px" gap="0">
      <Text height="40px">Above</Text>
      <Table testId="wide" data="{made}" height="100%" rules="column id:&#10;  format.number(prefix='no. ')">
        <Column bindTo="id" pinTo="right" width="100" /><Column bindTo="*" />
      </Table>
    </VStack>
  </Theme>
  <VStack><Text testId="loose" height="*">Nothing to share</Text></VStack>
</App>`;

test("a stack docks and scrolls, and a table takes its icons, rules and room", async ({
  server,
  open,
}) => {
  const page = await open(server.app(DOCKS));
  const rest = await box(page, "rest");
  expect(rest).toMatchObject({ width: 300, height: 170 });
  expect(await box(page, "side")).toMatchObject({ x: rest.x + 300, y: rest.y });
  expect(await box(page, "foot")).toMatchObject({ y: rest.y + 170, width: 400 });
  expect((await box(page, "half")).width).toBeCloseTo(200, 0);
  await button(page, "Last").click();
  await expect(page.getByTestId("rest")).toHaveJSProperty("scrollTop", 400);
  await expect(page.locator(".app-sort-icon .tabler-icon-chevron-up")).toBeVisible();

  const wide = await box(page, "wide");
  expect(wide.height).toBe(160);
  expect((await box(page, "loose")).height).toBe(21);
  await expect(page.getByTestId("wide").getByRole("row").first()).toHaveCSS(
    "background-color",
    "rgb(1, 2, 3)",
  );
  const pinned = await cell(page, "no. 1").boundingBox();
  expect(pinned.x + pinned.width).toBe(wide.x + wide.width - 1);
  await expect(page.getByRole("textbox")).toHaveCount(0);
  await cell(page, "no. 1").click();
  await expect(page.getByRole("textbox")).toBeFocused();
});

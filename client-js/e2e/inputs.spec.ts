import { button, expect, expectAccessible, test } from "./fixtures";

const EVERY_INPUT = `
  <App>
    <H1>Inputs</H1>
    <Form data="{{ size: 's', levels: [2, 8] }}" geocode id="form"
      onSubmit="(data) => toast(JSON.stringify(data))">
      <FlowLayout>
        <FormItem label="Name" bindTo="name" required width="50%" description="As on the badge" />
        <PasswordInput label="Code" bindTo="code" showPasswordToggle noSubmit width="50%" />
        <FormItem label="Age" bindTo="age" type="integer" minValue="18" endText="years" width="50%" />
        <DatePicker label="Day" bindTo="day" initialValue="2024-05-25" width="50%" />
        <FormItem label="Size" bindTo="size" type="select" clearable width="50%">
          <Option value="s" label="Small" /><Option value="l">Large</Option>
        </FormItem>
        <FormItem label="Tags" bindTo="tags" type="multiCombobox" data="{['red', 'green']}" width="50%" />
        <TextArea label="Notes" bindTo="notes" labelPosition="start" labelWidth="80px" />
        <FormItem label="Title" bindTo="title" type="radioGroup" orientation="horizontal">
          <Option value="Dr" /><Option value="Mx" />
        </FormItem>
        <Checkbox label="Member" bindTo="member" width="50%" />
        <Switch label="Mail" bindTo="mail" width="50%" />
        <Slider label="Levels" bindTo="levels" width="50%" />
        <FormItem label="Paper" bindTo="paper" type="file" acceptsFileType=".html" noSubmit width="50%" />
        <FileInput label="Photo" bindTo="photo" noSubmit />
        <Image when="{$data.photo}" src="{$data.photo[0].url}" alt="Preview" />
        <FormItem label="Stars" bindTo="stars" initialValue="{1}">
          <Button label="{$value} stars" variant="outlined" onClick="$setValue($value + 1)" />
        </FormItem>
      </FlowLayout>
    </Form>
    <Slider aria-label="Volume" title="Loudness" maxValue="100" step="10" initialValue="70" inverted />
    <Text>Changed at {form.changes.name.position.latitude}</Text>
  </App>`;

const box = (page, name) => page.getByRole("textbox", { name, exact: true });

test("every input works by its role, and the first error takes the focus", async ({
  server,
  open,
}) => {
  const place = { geolocation: { latitude: 60.4, longitude: 5.3 }, permissions: ["geolocation"] };
  const page = await open(server.app(EVERY_INPUT), place);
  await box(page, "Age").fill("17");
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toHaveText([/required/, /at least 18/]);
  await expect(box(page, "Name")).toBeFocused();
  await expect(box(page, "Age")).toHaveAccessibleDescription(/at least 18/);
  await expectAccessible(page);

  await page.keyboard.type("Kit");
  await button(page, "1 stars").click();
  await page.getByLabel("Code").fill("hush");
  await box(page, "Age").press("ArrowUp");
  await button(page, "Calendar").click();
  await page.getByRole("button", { name: /May 27, 2024/ }).click();
  await page.getByRole("button", { name: /Size/ }).first().click();
  await page.getByRole("option", { name: "Large" }).click();
  await page.getByRole("button", { name: /Tags/ }).click();
  await page.getByRole("searchbox").fill("gr");
  await expect(page.getByRole("option")).toHaveText(["green"]);
  await page.getByRole("option").click();
  await page.mouse.click(5, 5);
  await box(page, "Notes").fill("a\nb");
  await page.getByRole("radio", { name: "Mx" }).check();
  await page.getByRole("checkbox", { name: "Member" }).check();
  await page.getByRole("switch", { name: "Mail" }).check();
  await page.getByRole("slider", { name: "Levels" }).first().press("ArrowRight");

  await expect(page.getByRole("slider", { name: "Volume" })).toHaveValue("70");
  await expect(page.getByText("Changed at 60.4")).toBeVisible();

  const file = { mimeType: "text/html", buffer: Buffer.from("<script>alert(1)</script>") };
  await page.getByLabel("Paper").setInputFiles({ ...file, name: "wrong.txt" });
  await expect(page.getByRole("alert")).toHaveText("It must be one of: .html.");
  await page.getByLabel("Paper").setInputFiles({ ...file, name: "my page.html" });
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "my page.html" }).click();
  expect((await download).suggestedFilename()).toBe("my page.html");

  const buffer = await page.screenshot({ clip: { x: 0, y: 0, width: 24, height: 24 } });
  const photo = { name: "a.png", mimeType: "image/png", buffer };
  // A submit waits for an upload, and is off if that fails.
  const held = [];
  await page.route("**/api/files?*", (route) => held.push(route), { times: 1 });
  await page.getByLabel("Photo").setInputFiles(photo);
  await expect(page.getByRole("progressbar", { name: "Uploading a.png" })).toBeVisible();
  await box(page, "Name").press("Enter");
  await expect(button(page, "Saving…")).toBeVisible();
  await expect.poll(() => held.length).toBe(1);
  await held[0].abort();
  await expect(page.getByRole("alert")).toContainText("The connection broke");
  await page.getByLabel("Photo").setInputFiles(photo);
  await expect(page.getByAltText("Preview")).toHaveJSProperty("naturalWidth", 24);

  await expect(page.getByText('{"size"')).toBeHidden();

  const asked = [];
  page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(asked).toEqual(["beforeunload"]);
  await expect(box(page, "Name")).toHaveValue("Kit");
  await expect(page.getByLabel("Code")).toHaveValue("");
  await button(page, "Save").dblclick();
  const toast = page.getByText('{"size"');
  expect(JSON.parse(await toast.innerText())).toEqual({
    name: "Kit",
    age: 18,
    day: "2024-05-27",
    size: "l",
    tags: ["green"],
    notes: "a\nb",
    title: "Mx",
    member: true,
    mail: true,
    levels: [3, 8],
    stars: 2,
  });
});

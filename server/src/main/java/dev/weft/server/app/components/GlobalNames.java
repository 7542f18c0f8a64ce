package dev.weft.server.app.components;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The documentation of every name that all scripts see. A test holds it to what exists. */
final class GlobalNames {
  static final Map<String, String> ALL = new LinkedHashMap<>();

  static {
    add("USER", "The token's claims, with `name`, `rights` and `connected`.");
    add(
        "logon(provider?)",
        "Opens the sign-in form. With a provider's name, goes to single sign-on.");
    add("logoff()", "Signs out, and starts the page afresh.");
    add("appGlobals", "The object of that name in `config.json`.");
    add("$pathname", "The address within the app.");
    add("$queryParams", "Its query, as an object.");
    add("navigate(to, query?)", "Goes to an address within the app.");
    add(
        "toast(text)",
        "Shows a notice, and gives its id. Also `toast.success`, `.warning`, `.error`, `.loading`"
            + " and `.dismiss(id?)`. A second argument may hold a `duration` in milliseconds, and"
            + " the `id` of a toast to replace.");
    add(
        "toast.promise(work, texts)",
        "Shows the text `loading` while a call or a function runs, and then `success` or `error`.");
    add("signError(error)", "Shows an error as a toast.");
    add(
        "confirm(title, message?, action?, cancel?)",
        "Asks, and gives whether the user agreed. With `{ title, message, buttons: [{ label,"
            + " value }] }`, gives the chosen value.");
    add("publishTopic(topic, data?)", "Tells the page's components that subscribe to it.");
    add("loggedInUser", "What the App gives under that name, or else `USER` once signed in.");
    add(
        "mediaSize",
        "The window's `size` (xs to xxl), `sizeIndex`, `phone`, `tablet`, `desktop`, `smallScreen`"
            + " and `largeScreen`.");
    add("setTheme(id)", "Changes the app's theme.");
    addAll("Changes between light and dark.", "", "setThemeTone(tone) toggleThemeTone()");
    addAll(
        "The theme, its tone, and the themes there are.",
        "",
        "activeThemeId activeThemeTone availableThemeIds");
    add("getThemeVar(name)", "What a theme sets it to, or else its token, for a layout property.");
    add(
        "Actions.callApi(options)",
        "Takes the properties and events of APICall, such as `url` and `onSuccess`.");
    add("delay(millis)", "Waits.");
    add("debounce(millis, action, …args)", "Calls the action once calls have paused that long.");
    add("console.log(…)", "Writes to the server's log.");
    add("getDate(when?)", "Now, or its argument as a date in the user's time zone.");
    addAll("Compares with today.", "(when)", "isToday isYesterday isTomorrow isThisYear");
    add("isSameDay(one, other)", "Whether two times are on one day.");
    add("differenceInMinutes(later, earlier)", "Whole minutes between two times.");
    add("isoDateString(when?)", "The time in ISO form.");
    addAll(
        "Writes a time in the user's language.",
        "(when)",
        "formatDate formatDateTime formatTime formatTimeWithoutSeconds formatDateWithoutYear");
    addAll(
        "Says Today or Yesterday where it can.", "(when)", "smartFormatDate smartFormatDateTime");
    addAll("Such as “3 hours ago”.", "(when)", "formatHumanElapsedTime getDateUntilNow");
    add("findByField(items, field, value)", "The first item whose field is that value.");
    add("toHashObject(items, key, value)", "An object made of two fields of each item.");
    add("distinct(items)", "Each item once.");
    addAll("Of the items, or of one field of them.", "(items, field?)", "sum avg");
    add("capitalize(text)", "With a capital first letter.");
    add("pluralize(count, one, many?)", "Such as “2 rows”.");
    add("defaultTo(value, fallback)", "The fallback for null, undefined and NaN.");
    add("formatFileSizeInBytes(bytes)", "Such as “1.5 MB”.");
    add("getFileExtension(name)", "What follows the last dot.");
    add("structuredClone(value)", "A deep copy of JSON data.");
    addAll(
        "As in JavaScript.",
        "",
        "parseInt parseFloat isNaN isFinite encodeURI decodeURI encodeURIComponent"
            + " decodeURIComponent Intl BigInt TypeError RangeError SyntaxError");
  }

  private GlobalNames() {}

  private static void add(String signature, String meaning) {
    ALL.put(signature, meaning);
  }

  private static void addAll(String meaning, String parameters, String names) {
    Pattern.compile(" ").splitAsStream(names).forEach(name -> add(name + parameters, meaning));
  }
}

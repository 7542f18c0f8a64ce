package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Rights;
import dev.weft.protocol.UploadedFile;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Instance;
import dev.weft.server.app.components.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Uploaded files, each as an object with {@code id}, {@code name}, {@code size}, {@code type} and
 * {@code url}. A page can only remove files from the value. To add one it asks for an address,
 * uploads there, and then has the session look the file up.
 */
record Attachments(Instance input) implements Editor {
  private static final int MAX_FILES = 100;

  @Override
  public Optional<JsonNode> read(JsonNode current, JsonNode sent) {
    if (!sent.has("remove")) {
      return Optional.empty();
    }
    ArrayNode rest = Json.mapper().createArrayNode();
    filesIn(current).filter(file -> !file.path("id").equals(sent.get("remove"))).forEach(rest::add);
    return Optional.of(rest.isEmpty() ? cleared() : rest);
  }

  /** A grid's cell has only addresses. */
  private static Stream<JsonNode> filesIn(JsonNode value) {
    if (!value.isTextual()) {
      return value.valueStream().filter(JsonNode::isObject);
    }
    return Pattern.compile(",? ")
        .splitAsStream(value.textValue())
        .flatMap(address -> UploadedFile.at(address).stream())
        .map(Json.mapper()::valueToTree);
  }

  @Override
  public String text(JsonNode value) {
    return filesIn(value).map(file -> file.path("name").asText()).collect(Collectors.joining(", "));
  }

  @Override
  public Object state(JsonNode value) {
    return filesIn(value).toList();
  }

  /** Turns each list of files in a record into text for a cell, and gives their ids. */
  static List<String> replaceByAddresses(ObjectNode record) {
    List<String> ids = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : record.properties()) {
      List<UploadedFile> files =
          field
              .getValue()
              .valueStream()
              .flatMap(file -> UploadedFile.at(file.path("url").asText()).stream())
              .toList();
      if (!files.isEmpty()) {
        files.forEach(file -> ids.add(file.id()));
        field.setValue(
            new TextNode(files.stream().map(UploadedFile::url).collect(Collectors.joining(", "))));
      }
    }
    return ids;
  }

  /** Answers with the effect {@code upload}, which has an address or an error. */
  void allowUpload(ArrayNode sent, Optional<Form> form) {
    String name = sent.path(1).asText();
    DraftAccess access =
        form.map(each -> each.values().access())
            .orElseGet(
                () ->
                    new DraftAccess(
                        input.session().start().user().path("sub").asText(), Rights.EDIT));
    Optional<String> objection =
        input.session().hasRights(access.rights())
            ? objection(name, sent.path(2).asText(), sent.path(3).asLong())
            : Optional.of("Uploading needs rights %d.".formatted(access.rights()));
    if (objection.isPresent()) {
      input.tell("upload", Map.of("number", sent.path(0).asInt(), "error", objection.get()));
      return;
    }
    String row = form.flatMap(each -> each.values().row()).orElse(null);
    input
        .session()
        .requests()
        .send(new FormRequest.AllowUpload(access, maxBytes(), row))
        .map(
            reply ->
                reply.isOk()
                    ? Map.of("number", sent.path(0).asInt(), "url", reply.body().asText())
                    : Map.of("number", sent.path(0).asInt(), "error", reply.errorMessage()))
        .onSuccess(answer -> input.tell("upload", answer));
  }

  private long maxBytes() {
    double asked = input.props().number("maxFileSize").orElse(Limits.UPLOAD_BYTES);
    return (long) Math.min(asked, Limits.UPLOAD_BYTES);
  }

  private Optional<String> objection(String name, String type, long size) {
    if (size > maxBytes()) {
      return Optional.of("It is larger than %,d bytes.".formatted(maxBytes()));
    }
    JsonNode given = input.props().json("acceptsFileType");
    List<String> accepted =
        (given.isArray() ? given.valueStream() : Stream.of(given))
            .flatMap(each -> Pattern.compile("[,\\s]+").splitAsStream(each.asText("")))
            .filter(each -> !each.isEmpty())
            .map(each -> each.toLowerCase(Locale.ROOT))
            .toList();
    boolean fits =
        accepted.stream()
            .anyMatch(
                each ->
                    each.startsWith(".")
                        ? name.toLowerCase(Locale.ROOT).endsWith(each)
                        : type.startsWith(each.replaceFirst("\\*.*", "")));
    return fits || accepted.isEmpty()
        ? Optional.empty()
        : Optional.of("It must be one of: " + String.join(", ", accepted) + ".");
  }

  /** Looks up a file that the page says it has uploaded, and adds it to the field. */
  void attach(String id, Field field) {
    Runnable release = input.session().holds().acknowledgement();
    // A submit that has waited for the upload comes right behind it.
    Runnable resume = input.session().holds().page();
    input
        .session()
        .requests()
        .send(new FormRequest.FindFile(id))
        .onSuccess(
            reply -> {
              resume.run();
              JsonNode file = reply.body();
              Optional<String> objection =
                  reply.isOk()
                      ? objection(
                          file.path("name").asText(),
                          file.path("type").asText(),
                          file.path("size").asLong())
                      : Optional.of(reply.errorMessage());
              objection.ifPresentOrElse(
                  text -> Notices.of(input).toast("error", text), () -> add(file, field));
              release.run();
            });
  }

  private void add(JsonNode file, Field field) {
    if (input.lifetime().isOver() || !field.isEditable()) {
      return;
    }
    ArrayNode files = Json.mapper().createArrayNode();
    if (input.props().flag("multiple", false) || input.props().flag("directory", false)) {
      filesIn(field.value()).filter(old -> !old.equals(file)).forEach(files::add);
    }
    if (files.size() < MAX_FILES) {
      field.set(files.add(file), ValueChange.Cause.USER);
    } else {
      Notices.of(input).toast("error", "A field holds at most %d files.".formatted(MAX_FILES));
    }
  }
}

package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Rights;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedNode.class)
class DataRoutesTest {
  private static final String STOCK =
      "item,count,due,sold\nrope,3,2027-01-05,true\nNail,40,2027-02-01,false\n\"a \"\"b\"\"\",,2027-03-09,false\n";

  private final TestNode node;
  private final String name = UUID.randomUUID().toString();
  private final String path = "/api/data/" + name;

  DataRoutesTest(TestNode node) {
    this.node = node;
  }

  private String create(String csv) {
    return node.post("/api/grids?filename=a.csv&name=" + name, csv)
        .as(Http.ImportedGrid.class)
        .id();
  }

  private TestNode.Reply send(String method, String rest, String body) {
    return node.request(
        TestNode.ADMIN, method, path + rest, body == null ? null : body.replace('\'', '"'));
  }

  private String ids(String rest) {
    return node.get(path + rest).as(JsonNode.class).findValues("id").toString();
  }

  private HttpResponse<String> keyed(String method, String rest, String key) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(node.url() + path + rest))
            .headers("Authorization", "Bearer " + TestNode.ADMIN, "Idempotency-Key", key)
            .method(method, HttpRequest.BodyPublishers.ofString("{}"))
            .build();
    return TestNode.HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }

  @Test
  void recordsAreWrittenWithTheirColumnsTypes() {
    create(STOCK);
    TestNode.Reply made =
        send("POST", "/", "{'id': 99, 'item': 7, 'count': '42', 'due': '', 'sold': 'true'}");
    assertThat(made.status()).isEqualTo(201);
    assertThat(made.text())
        .isEqualTo("{\"id\":4,\"item\":\"7\",\"count\":42,\"due\":null,\"sold\":true}");
    assertThat(send("PATCH", "/4", "{'due': '2027-05-06T10:00:00.000Z'}").text())
        .contains("\"count\":42", "\"2027-05-06\"");
    assertThat(send("PUT", "/4", "{'item': 'x'}").text()).contains("\"count\":null");
    assertThat(
            send("PUT", "/4", "{'item': 'y', 'count': 1, 'due': null, 'sold': null, 'added': 1}")
                .status())
        .isEqualTo(200);
    assertThat(send("PATCH", "/4", "{'count': 2, '_expect': {'count': 5}}").status())
        .isEqualTo(409);
    JsonNode fields =
        send("POST", "", "{'count': 'many', 'iten': 'x', 'sold': true}").json().at("/error/fields");
    assertThat(fields.toString())
        .contains("takes a whole number", "Did you mean 'item'?")
        .doesNotContain("sold");
    send("PATCH", "/4?_before=1", "{}");
    assertThat(ids("")).isEqualTo("[4, 1, 2, 3]");
    assertThat(send("DELETE", "/4", null).status()).isEqualTo(204);
    node.get(path + "/4").isError(Code.NOT_FOUND, "no record");
    send("DELETE", "", null).isError(Code.INVALID, "id at the end");
    node.request(TestNode.token("ann", Rights.READ), "POST", path, "{}")
        .isError(Code.FORBIDDEN, "rights 4");
    node.get(path + "x").isError(Code.NOT_FOUND, "Did you mean");
  }

  @Test
  void aRepeatedRequestHappensOnce() {
    create(STOCK);
    assertThat(keyed("POST", "", "one").body())
        .contains("\"id\":4")
        .isEqualTo(keyed("POST", "", "one").body());
    assertThat(Stream.of("two", "two", "three").map(key -> keyed("DELETE", "/1", key).statusCode()))
        .containsExactly(204, 204, 404);
    assertThat(ids("")).isEqualTo("[2, 3, 4]");
  }

  @Test
  void parametersAndSavedViewsChooseRows() {
    String grid = create(STOCK);
    Map.of(
            "?sort=-count", "[2, 1, 3]",
            "?sold=false&sort=item&limit=1", "[3]",
            "?item=nail", "[]",
            "?item=a+%22b%22&item=rope", "[1, 3]",
            "?item=x%22+or+True+or+%22", "[]",
            "?count=", "[3]",
            "?due_gte=2027-02-01&item_contains=NAI&count_ne=3", "[2]",
            "?filter=col.count%3E5+%23note&search=n", "[2]",
            "?page=2&pageSize=2", "[3]",
            "?from=1&to=1", "[2]")
        .forEach((rest, expected) -> assertThat(ids(rest)).as(rest).isEqualTo(expected));
    TestNode.Reply page = node.get(path + "?limit=1&fields=item");
    assertThat(page.text()).isEqualTo("[{\"id\":1,\"item\":\"rope\"}]");
    assertThat(page.headers().firstValue("X-Total-Count")).contains("3");
    node.get(path + "?cuont=1").isError(Code.INVALID, "Did you mean 'count'?");
    node.get(path + "?limit=-1").isError(Code.INVALID, "whole number");

    String save =
        """
        {"id": "%s", "command": {"op": "saveView", "grid": "%s", "name": "Not sold",
          "layout": {"filter": "col.sold == False", "sort": [{"column": "c3", "desc": true}]}}}""";
    node.post("/api/docs/catalogue/commands", save.formatted(name, grid)).as(Http.Receipt.class);
    node.apply(grid, new GridCommand.RenameColumn("c4", "gone"));
    assertThat(ids("/not-sold")).isEqualTo("[3, 2]");
    assertThat(node.get(path + "/Not%20sold/count?count=40").text()).isEqualTo("{\"count\":1}");
  }

  @Test
  void aColumnNamedIdIsTheKey() {
    create("name,id\na,10\nb,20\nc,20\n");
    assertThat(node.get(path + "/10").text()).isEqualTo("{\"id\":10,\"name\":\"a\"}");
    node.get(path + "/20").isError(Code.CONFLICT, "2 rows");
    node.get(path + "/1").isError(Code.NOT_FOUND, "no record");
    send("POST", "", "{'id': '10'}").isError(Code.CONFLICT, "Another record");
    send("PATCH", "/10", "{'id': 20}").isError(Code.CONFLICT, "20");
    assertThat(send("PUT", "/10", "{'name': 'z'}").text()).isEqualTo("{\"id\":10,\"name\":\"z\"}");
    assertThat(
            IntStream.range(0, 8)
                .parallel()
                .map(any -> send("POST", "", "{'id': ''}").json().get("id").asInt()))
        .containsExactlyInAnyOrder(21, 22, 23, 24, 25, 26, 27, 28);
  }

  @Test
  void anUnpagedReadIsBounded() {
    create(
        IntStream.rangeClosed(1, 10_001)
            .mapToObj(n -> n + "\n")
            .collect(Collectors.joining("", "n\n", "")));
    node.get(path).isError(Code.TOO_LARGE, "at most 10000");
    JsonNode most = node.get(path + "?offset=1&sort=-n").json();
    assertThat(most.findValues("n").stream().map(JsonNode::asInt))
        .containsExactlyElementsOf(IntStream.range(0, 10_000).mapToObj(n -> 10_000 - n).toList());
  }
}

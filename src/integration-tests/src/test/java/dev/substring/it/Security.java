package dev.substring.it;

import static dev.substring.it.Rest.GSON;
import static dev.substring.it.Rest.json;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.substring.testkit.Cluster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Elasticsearch runs with security on, as it does for users, and so does an OpenSearch that has the
 * plugin. A request without credentials may do anything but read the indices {@code secret*}. Each
 * user has one role, of the same name, which reads a part of those.
 */
final class Security {
  private static final String PASSWORD = "only-for-tests";

  /** The queries that a role may exclude documents by. Each finds {@code secret plan 4111}. */
  static final Map<String, String> EXCLUDED =
      Map.of(
          "regexp-string", "{query_string: {query: 'body:/secret.*/'}}",
          "analyzed-regexp", "{query_string: {query: 'body:/.*plan.*/', analyzer: keyword}}",
          "analyzed-wildcard",
              "{query_string: {query: 'body:*4111', analyzer: keyword, analyze_wildcard: true}}",
          "analyzed-prefix",
              "{simple_query_string: {fields: [body], query: 'secret*', analyze_wildcard: true}}",
          "wildcard", "{wildcard: {body: '*plan*'}}",
          "range", "{range: {body: {gte: s}}}");

  /** The rest of each role, in the words of Elasticsearch and then of OpenSearch. */
  private static final Map<String, List<String>> FIELDS =
      Map.of(
          "everything", List.of("{}", "{}"),
          "body", List.of("{field_security: {grant: [body]}}", "{fls: [body]}"),
          "subtitle", List.of("{field_security: {grant: [title.sub]}}", "{fls: [title.sub]}"),
          "title", List.of("{field_security: {grant: [title]}}", "{fls: [title]}"),
          "denied",
              List.of(
                  "{field_security: {grant: ['*'], except: [body, title, title.sub]}}",
                  "{fls: ['~body', '~title', '~title.sub']}"),
          "masked", List.of("{}", "{masked_fields: [body, title, title.sub]}"),
          "masked-title", List.of("{}", "{masked_fields: [title]}"));

  private Security() {}

  static boolean isOn() {
    return Rest.ELASTICSEARCH || HostExtras.hasPlugin("security");
  }

  private static Map<String, JsonObject> restrictions() {
    Map<String, JsonObject> roles = new TreeMap<>();
    FIELDS.forEach(
        (user, words) ->
            roles.put(user, json(words.get(Rest.ELASTICSEARCH ? 0 : 1)).getAsJsonObject()));
    EXCLUDED.forEach(
        (user, query) -> {
          String key = Rest.ELASTICSEARCH ? "query" : "dls";
          String role = json("{bool: {must_not: " + query + "}}").toString();
          roles.put(user, json("{%s: %s}", key, role).getAsJsonObject());
        });
    return roles;
  }

  /** Text to append to a node's files, by their names. */
  static Map<String, String> config() {
    if (Rest.ELASTICSEARCH) {
      return elasticsearch();
    }
    return !isOn()
        ? Map.of()
        : Map.of(
            "opensearch.yml",
            """
            plugins.security.ssl.transport.keystore_filepath: node.p12
            plugins.security.ssl.transport.keystore_password: PASSWORD
            plugins.security.ssl.transport.truststore_filepath: trusted.p12
            plugins.security.ssl.transport.truststore_password: PASSWORD
            plugins.security.ssl.transport.enforce_hostname_verification: false
            plugins.security.nodes_dn: ['CN=node']
            plugins.security.allow_default_init_securityindex: true
            """
                .replace("PASSWORD", PASSWORD));
  }

  private static Map<String, String> elasticsearch() {
    StringBuilder roles =
        new StringBuilder(
            """
            anyone:
              cluster: [all]
              indices: [{names: ['*'], privileges: [manage, write]}, {names: ['/~(secret.*)/'], privileges: [all]}]
            """);
    restrictions()
        .forEach(
            (user, role) -> {
              role.add("names", json("['secret*']"));
              role.add("privileges", json("[read]"));
              roles.append(user).append(":\n  indices: [").append(role).append("]\n");
            });
    return Map.of(
        "elasticsearch.yml",
        """
        xpack.security.enabled: true
        xpack.security.authc.anonymous.roles: [anyone]
        xpack.license.self_generated.type: trial
        """,
        "roles.yml",
        roles.toString(),
        "users",
        forEachUser("USER:" + PASSWORD + "\n"),
        "users_roles",
        forEachUser("USER:USER\n"));
  }

  private static String forEachUser(String template) {
    return restrictions().keySet().stream()
        .map(user -> template.replace("USER", user))
        .collect(Collectors.joining());
  }

  /** The nodes trust a header that names the user, as they would behind a proxy. */
  static void configureOpenSearch(Path config) throws IOException, InterruptedException {
    for (String step :
        List.of(
            "-genkeypair -keyalg RSA -dname CN=node -keystore node.p12",
            "-exportcert -file node.crt -keystore node.p12",
            "-importcert -noprompt -file node.crt -keystore trusted.p12")) {
      List<String> words =
          new ArrayList<>(List.of(HostExtras.tool("keytool"), "-storepass", PASSWORD));
      words.addAll(1, List.of(step.split(" ")));
      Cluster.run(new ProcessBuilder(words).directory(config.toFile()));
    }
    JsonObject roles = json("{}").getAsJsonObject();
    JsonObject mapping =
        json("{all: {backend_roles: [opendistro_security_anonymous_backendrole]}}")
            .getAsJsonObject();
    roles.add(
        "all",
        json(
            "{cluster_permissions: ['*'], index_permissions: [{index_patterns: ['*'], allowed_actions: ['*']}]}"));
    restrictions()
        .forEach(
            (user, role) -> {
              role.add("index_patterns", json("['secret*']"));
              role.add("allowed_actions", json("[read]"));
              roles.add(
                  user,
                  json(
                      "{cluster_permissions: [cluster_composite_ops_ro], index_permissions: [%s]}",
                      role));
              mapping.add(user, json("{users: [%s]}", user));
            });
    Path folder = Files.createDirectory(config.resolve("opensearch-security"));
    write(folder, "roles", roles);
    write(folder, "roles_mapping", mapping);
    write(
        folder,
        "config",
        json(
            """
            {config: {dynamic: {
              http: {anonymous_auth_enabled: true, xff: {enabled: true, internalProxies: '127.0.0.1'}},
              authc: {proxy: {http_enabled: true, order: 0, authentication_backend: {type: noop},
                http_authenticator: {type: proxy, challenge: false, config: {user_header: 'x-user'}}}}}}}
            """));
    for (String name : List.of("internal_users", "action_groups", "tenants", "nodes_dn")) {
      write(folder, name, json("{}"));
    }
    for (String name : List.of("whitelist", "allowlist")) {
      write(folder, name, json("{config: {enabled: false}}"));
    }
  }

  private static void write(Path folder, String name, JsonElement content) throws IOException {
    content
        .getAsJsonObject()
        .add("_meta", json("{type: %s, config_version: 2}", name.replace("_", "")));
    Files.writeString(folder.resolve(name + ".yml"), GSON.toJson(content));
  }

  /** The names and values of the headers of a user's request. */
  static String[] headers(String user) {
    byte[] login = (user + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8);
    return Rest.ELASTICSEARCH
        ? new String[] {"Authorization", "Basic " + Base64.getEncoder().encodeToString(login)}
        : new String[] {"x-user", user, "x-forwarded-for", "127.0.0.2"};
  }
}

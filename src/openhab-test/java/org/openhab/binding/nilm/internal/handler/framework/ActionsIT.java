/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.framework;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every action with every input, by each way that openHAB has to call one. */
class ActionsIT extends InOpenHab {

    private static final LocalDateTime LONG_AGO = LocalDateTime.of(2020, 3, 25, 18, 5, 30);

    /**
     * @param expected a part of the answer that shows that the inputs arrived
     * @param inputs alternate name and value
     */
    private record Call(String action, String expected, Object... inputs) {

        /** As Main UI's form sends them. */
        Map<String, Object> form() {
            Map<String, Object> form = new HashMap<>();
            for (int i = 0; i < inputs.length; i += 2) {
                form.put(
                        (String) inputs[i],
                        inputs[i + 1] instanceof LocalDateTime time ? time.toString() : inputs[i + 1]);
            }
            return form;
        }

        String dsl() {
            return IntStream.range(0, inputs.length / 2)
                    .mapToObj(i -> literal(inputs[2 * i + 1]))
                    .collect(Collectors.joining(", ", action + "(", ")"));
        }

        private static String literal(Object value) {
            if (value instanceof LocalDateTime) {
                return "ZonedDateTime.parse(\"" + value + "Z\")";
            }
            return value instanceof String ? "\"" + value + "\"" : value.toString();
        }
    }

    private static final List<Call> CALLS = List.of(
            new Call("addStarter", "true: Added", "kind", "kettle", "volts", 230),
            new Call("addStarter", "false: The supply must be", "kind", "toaster", "volts", 99_999),
            new Call("renameAppliance", "now called Urn", "name", "kettle", "newName", "Urn"),
            new Call("startTeaching", "gizmo", "name", "Big One", "kind", "gizmo"),
            new Call("startTeaching", "true: Now run Big One", "name", "Big One", "kind", "oven"),
            new Call("cancelTeaching", "true: Stopped teaching Big One"),
            new Call("finishTeaching", "false: "),
            new Call(
                    "teachFromHistory",
                    "no readings",
                    "name",
                    "Iron",
                    "from",
                    LONG_AGO,
                    "to",
                    LONG_AGO.plusHours(1),
                    "kind",
                    "iron"),
            new Call("borrowPlug", "true: Learning Lamp from Plug", "name", "Lamp", "item", "Plug", "kind", "other"),
            new Call("listPlugs", "Lamp"),
            new Call("returnPlug", "Lamp", "name", "Lamp"),
            new Call("discover", "true: Nothing new"),
            new Call("listFinds", "true: No appliance"),
            new Call("acceptFind", "ghost", "id", "ghost", "name", "Spirit"),
            new Call("rejectFind", "ghost", "id", "ghost"),
            new Call("listSuggestions", "true: There are no suggestions"),
            new Call("nameSuggestion", "ghost", "id", "ghost", "name", "Spirit"),
            new Call("rejectRun", "'noon' is not a time", "name", "Urn", "time", "noon"),
            new Call("rejectRun", "Urn", "name", "Urn", "time", "2020-03-25T18:05:30Z"),
            new Call("reassignRun", "Urn", "name", "Urn", "actual", "Oven", "time", "18:05"),
            new Call("cheapestStart", "Urn runs for about", "name", "Urn", "deadline", "2020-03-25T18:05"),
            new Call("importHistory", "no such file", "source", "ghost.csv"),
            new Call("cancelImport", "false: No history is being read"),
            new Call("backUp", "true: Wrote"),
            new Call("restore", "ghost.zip", "file", "ghost.zip"),
            new Call("exportModel", "urn.json", "name", "Urn"),
            new Call("importModel", "true: Added Samovar", "file", "urn.json", "name", "Samovar"),
            new Call("removeAppliance", "true: Removed Urn", "name", "Urn"),
            new Call("undo", "true: Undid removing Urn"));

    @BeforeEach
    void addItems() {
        openHab.addItem("Number:Power", "Plug");
        openHab.addItem("String", "Answer");
    }

    @Test
    void overRest() {
        String bridge = start("nilm:meter:rest");

        openHab.actions(bridge).forEach((name, action) -> {
            assertFalse(action.toString().contains("@text/"), action.toString());
            assertEquals(
                    OpenHab.objects(action.get("inputConfigDescriptions"))
                            .map(input -> OpenHab.text(input, "name"))
                            .collect(Collectors.toSet()),
                    CALLS.stream()
                            .filter(call -> call.action.equals(name))
                            .findFirst()
                            .orElseThrow()
                            .form()
                            .keySet());
        });
        CALLS.forEach(call -> assertAnswers(call, openHab.action(bridge, call.action, call.form())));

        assertBegins("false: A required input", openHab.action(bridge, "startTeaching", Map.of()));
        assertBegins(
                "false: There is no Item called Absent.",
                openHab.action(bridge, "borrowPlug", Map.of("name", "Lamp", "item", "Absent")));
        assertBegins(
                System.getProperty("openhab.version").compareTo("5.2") < 0
                        ? "false: Give both times in local time"
                        : "false: There are no readings",
                openHab.action(
                        bridge,
                        "teachFromHistory",
                        Map.of("name", "Iron", "from", LONG_AGO + "Z", "to", LONG_AGO.plusHours(1) + "Z")));
    }

    @Test
    void fromARuleMadeInTheUi() {
        String bridge = start("nilm:meter:ui");

        CALLS.forEach(call -> assertAnswers(
                call, runInRule(bridge, OpenHab.text(openHab.actions(bridge).get(call.action), "actionUid"), call)));

        Call released = new Call("addStarter", "true: Added", "kind", "fridge");
        assertAnswers(released, runInRule(bridge, "nilm.addStarter#3fefef7ab935ca6a1658e47060591310", released));
        assertEquals(List.of(), warnings().toList());
    }

    @Test
    void fromTheRulesDsl() throws IOException {
        String bridge = start("nilm:meter:dsl");
        List<Call> calls = new ArrayList<>(CALLS);
        calls.add(new Call("startTeaching", "true: Now run Iron", "name", "Iron"));
        calls.add(new Call("addStarter", "true: Added", "kind", "fridge", "volts", 120.0));
        String script = calls.stream()
                .map(call -> "result = nilm." + call.dsl()
                        + "\nanswers += result.get('success') + ': ' + result.get('message') + '|'\n")
                .collect(Collectors.joining());

        Path file =
                Files.writeString(openHab.karaf.conf().resolve("rules/actions.rules"), """
                rule "Every action"
                when
                    Item Answer received command
                then
                    val nilm = getActions("nilm", "%s")
                    var result = nilm.addStarter("oven", null)
                    var answers = ""
                    %s
                    Answer.postUpdate(answers)
                end
                """.formatted(bridge, script));
        poll("the rule", () -> openHab.call("GET", "rules", null).toString().matches(".*\"IDLE\".*actions-1.*"));
        openHab.call("POST", "items/Answer", "go");
        poll("the answers", () -> openHab.state("Answer").endsWith("|"));
        Files.delete(file);

        String[] answers = openHab.state("Answer").split("\\|");
        IntStream.range(0, calls.size()).forEach(i -> assertAnswers(calls.get(i), answers[i]));
        assertEquals(List.of(), warnings().toList());
    }

    @Test
    void actionsAndConsoleChangeChannelsAndInboxAtOnce() {
        String bridge = start("nilm:meter:taught");
        String washer = "nilm:appliance:taught:washing-machine";
        String channel = "appliances#washing-machine-power";

        assertBegins("true", openHab.action(bridge, "addStarter", Map.of("kind", "washing_machine")));
        poll(
                "the Inbox",
                () -> "washing machine".equalsIgnoreCase(openHab.inbox().get(washer)));
        openHab.console(bridge, "rename washing_machine \"Old Faithful\"");
        poll(
                "the label",
                () -> "Old Faithful Power".equals(openHab.channels(bridge).get(channel)));
        poll("the Inbox label", () -> "Old Faithful".equals(openHab.inbox().get(washer)));

        openHab.addThing("nilm:appliance:taught:mine", bridge, Map.of("appliance", "old faithful"));
        poll("the Inbox to let go", () -> !openHab.inbox().containsKey(washer));
        openHab.call("DELETE", "things/nilm:appliance:taught:mine", null);
        poll("the Inbox to offer it again", () -> openHab.inbox().containsKey(washer));

        openHab.action(bridge, "removeAppliance", Map.of("name", "Old Faithful"));
        poll("the Inbox", () -> !openHab.inbox().containsKey(washer));
        assertFalse(openHab.channels(bridge).containsKey(channel));
        openHab.console(bridge, "undo");
        poll("the channel", () -> openHab.channels(bridge).containsKey(channel));
    }

    private String start(String bridge) {
        addItemBridge(bridge, Map.of());
        awaitStatus(bridge, "ONLINE");
        return bridge;
    }

    /** Makes and runs a rule of one step. The console runs it, as only there its outputs can be seen. */
    private String runInRule(String bridge, String type, Call call) {
        Map<String, Object> configuration = call.form();
        configuration.put("config", bridge);
        openHab.call(
                "POST",
                "rules",
                Map.of(
                        "uid",
                        "ui",
                        "name",
                        "ui",
                        "actions",
                        List.of(Map.of("id", "step", "type", type, "configuration", configuration))));
        try {
            poll(
                    "the rule",
                    () -> openHab.call("GET", "rules/ui", null).toString().contains("IDLE"));
            return openHab.karaf
                    .console(
                            "engine = $.context getService ($.context getServiceReference org.openhab.core.automation.RuleManager);"
                                    + " outputs = $engine runNow ui; echo ($outputs get step.success) ($outputs get step.message)")
                    .replaceFirst(" ", ": ");
        } finally {
            openHab.call("DELETE", "rules/ui", null);
        }
    }

    private static void assertAnswers(Call call, String answer) {
        assertTrue(
                answer.matches("(?s)(true|false): .+") && answer.contains(call.expected),
                call.dsl() + " answered " + answer);
    }
}

/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;

/** Passes on what the page asks to change. */
@NonNullByDefault
final class Changes {

    /** These leave the models as they are. */
    private static final Set<String> HARMLESS = Set.of("start", "cancel", "history", "history-cancel");

    private final Household household;
    private final Arguments given;

    private Changes(Household household, Arguments given) {
        this.household = household;
        this.given = given;
    }

    /** Answers once the past is in line with the change, so that the page's figures are when it shows its tick. */
    static Reply apply(Household household, String call, Arguments given) {
        List<Appliance> before = household.library().appliances();
        Teaching teaching = household.teaching();
        String earlier = teaching.lastChangeToken();
        try {
            String answer = new Changes(household, given).apply(call);
            String token = teaching.lastChangeToken();
            UnaryOperator<String> shown = text ->
                    Labels.within(Labels.within(text, household.library().appliances()), before);
            String undoes = token.equals(earlier) || "undo".equals(call)
                    ? null
                    : teaching.lastChange().map(shown).orElse(null);
            List<String> notes = HARMLESS.contains(call) ? List.of() : household.splitAgain();
            return Reply.of(new Json()
                    .put(
                            "message",
                            shown.apply(Stream.concat(Stream.of(answer), notes.stream())
                                    .collect(Collectors.joining("\n"))))
                    .put("undo", undoes)
                    .put("undoToken", token));
        } catch (TeachingException e) {
            return Reply.message(422, Labels.within(String.valueOf(e.getMessage()), before));
        } catch (Refusal refusal) {
            return refusal.response();
        }
    }

    private String apply(String call) throws Refusal, TeachingException {
        Teaching teaching = household.teaching();
        return switch (call) {
            case "start" -> teaching.start(name());
            case "done" -> teaching.done();
            case "cancel" -> teaching.cancel();
            case "teach" -> teaching.show(name(), given.time("from"), given.time("to"));
            case "name" -> teaching.nameSuggestion(id(), name());
            case "starter" -> teaching.addStarter(given.text("kind"));
            case "discover" -> teaching.discover();
            case "home" -> teaching.tell(kinds("have"), kinds("lacks"));
            case "accept" -> teaching.accept(id(), name());
            case "reject" -> teaching.reject(id());
            case "not" -> teaching.notThis(appliance(), given.time("from"), given.time("to"));
            case "was" -> teaching.itWas(appliance(), given.time("from"), given.time("to"), name());
            case "confirm" -> teaching.confirm(appliance(), given.time("from"), given.time("to"));
            case "rename" -> teaching.rename(appliance(), given.text("name"));
            case "remove" -> teaching.remove(appliance());
            case "undo" -> teaching.undo(given.optional("token"));
            case "split" -> tr("The stored days are up to date.");
            default -> throw new Refusal(404, tr("There is no such call"));
        };
    }

    private Set<Kind> kinds(String key) throws Refusal {
        try {
            return HomeFacts.kinds(List.of(given.text(key)));
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, String.valueOf(e.getMessage()));
        }
    }

    private String id() throws Refusal {
        return given.text("id");
    }

    /** Teaching looks for a name before an id, and one appliance's id may be another's name. */
    private String appliance() throws Refusal {
        return household.library().byId(id()).map(Appliance::name).orElse(id());
    }

    private String name() throws Refusal {
        return household.library().find(given.text("name")).map(Appliance::name).orElse(given.text("name"));
    }
}

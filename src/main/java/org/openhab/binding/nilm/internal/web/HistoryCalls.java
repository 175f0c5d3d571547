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

import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.home.history.History;
import org.openhab.binding.nilm.internal.home.history.Import;

/** The calls that import a history. */
@NonNullByDefault
final class HistoryCalls {
    /** A meter that is younger than this is offered the import on the first screen. */
    private static final int NEW_FOR_DAYS = 14;

    private HistoryCalls() {}

    static boolean has(String name) {
        return Set.of("history", "history-file", "history-cancel").contains(name);
    }

    static Reply call(Request request, String name, Household household) throws Refusal {
        if ("GET".equals(request.method()) && "history".equals(name)) {
            return Reply.of(view(household));
        } else if (!"POST".equals(request.method())) {
            throw new Refusal(404, tr("There is no such call"));
        } else if (request.access() != Access.ADMIN) {
            throw new Refusal(403, tr("Sign in as an administrator to read a history."));
        }
        History history = household.history();
        try {
            return Reply.message(
                    200,
                    switch (name) {
                        case "history" ->
                            history.start(Arguments.ofBody(request).text("source"), "");
                        case "history-file" -> history.upload(request.body(), request.parameter("column"));
                        default -> history.cancel();
                    });
        } catch (DataException e) {
            throw new Refusal(422, String.valueOf(e.getMessage()));
        }
    }

    private static Json view(Household household) {
        History history = household.history();
        Optional<Import> last = history.last();
        LocalDate today = household.bill().terms().dayOf(household.now());
        return new Json()
                .put("possible", history.isPossible())
                .put("services", history.services().stream().map(id -> Json.named(id, id)))
                .put(
                        "offered",
                        last.isEmpty()
                                && !history.services().isEmpty()
                                && household.bill().firstDay().isAfter(today.minusDays(NEW_FOR_DAYS)))
                .put(
                        "running",
                        last.filter(one -> one.state() == Import.State.RUNNING).isPresent())
                .put("share", last.map(Import::share).orElse(0.0))
                .put("message", last.map(Import::describe).orElse(""));
    }
}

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

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.backup.Backup;
import org.openhab.binding.nilm.internal.home.backup.BugReport;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.home.backup.Download;
import org.openhab.binding.nilm.internal.home.backup.Host;
import org.openhab.binding.nilm.internal.home.backup.SharedModels;

/** The calls that hand out or take in a whole file. All show or change so much that they need an administrator. */
@NonNullByDefault
final class DataCalls {
    private static final Set<String> NAMES = Set.of("backup", "restore", "model", "report");

    private DataCalls() {}

    static boolean has(String name) {
        return NAMES.contains(name);
    }

    /** What the page says before it offers them. */
    static Json offers(Page.Site site) {
        return new Json()
                .put("backups", site.host() != null)
                .put(
                        "report",
                        BugReport.contents().entrySet().stream()
                                .map(file ->
                                        new Json().put("file", file.getKey()).put("holds", file.getValue())));
    }

    static Reply call(Request request, String name, Page.Site site) throws Refusal {
        if (request.access() != Access.ADMIN) {
            throw new Refusal(403, tr("Sign in as an administrator to download or upload these files."));
        }
        Household household = site.household();
        Host host = site.host();
        try {
            return switch (request.method() + " " + name) {
                case "GET backup" -> {
                    hostOf(site);
                    yield zip(out -> Backup.write(household, out));
                }
                case "GET report" ->
                    zip(out -> BugReport.write(household, host == null ? Map.of() : host.facts(), out));
                case "GET model" ->
                    new Reply(
                            200,
                            "application/json",
                            SharedModels.export(household.library(), request.parameter("name"))
                                    .getBytes(StandardCharsets.UTF_8));
                case "POST model" ->
                    Reply.message(200, SharedModels.adopt(household, request.body(), request.parameter("name")));
                case "POST restore" -> Reply.message(200, hostOf(site).restore(request.body()));
                default -> throw new Refusal(404, tr("There is no such call"));
            };
        } catch (DataException e) {
            throw new Refusal(422, String.valueOf(e.getMessage()));
        }
    }

    private static Host hostOf(Page.Site site) throws DataException {
        return Optional.ofNullable(site.host())
                .orElseThrow(() -> new DataException(tr("Only a bridge in openHAB has backups.")));
    }

    private static Reply zip(Download download) throws Refusal {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            download.writeTo(bytes);
        } catch (IOException e) {
            throw new Refusal(500, tr("The stored files could not be read ({0}).", e.getMessage()));
        }
        return new Reply(200, "application/zip", bytes.toByteArray());
    }
}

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

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.text.Language;
import org.openhab.binding.nilm.internal.text.Texts;

/** The files of the page. They hold nothing of the household. */
@NonNullByDefault
final class Assets {

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist";
    private static final Set<String> FROM_UPLOT = Set.of("/uPlot.iife.min.js", "/uPlot.min.css");
    private static final Pattern OWN = Pattern.compile("(/[a-z-]+){1,2}\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private Assets() {}

    private static Reply language() {
        Language language = Texts.language();
        Json sentences = new Json();
        language.sentences().forEach(sentences::put);
        return Reply.of(
                new Json().put("locale", language.locale().toLanguageTag()).put("sentences", sentences));
    }

    static Reply serve(String path) throws Refusal {
        if ("/language.json".equals(path)) {
            return language();
        }
        String name = "/".equals(path) ? "/index.html" : path;
        boolean own = OWN.matcher(name).matches();
        if (!own && !FROM_UPLOT.contains(name)) {
            throw new Refusal(404, tr("There is no such page"));
        }
        try (InputStream in = Assets.class.getResourceAsStream((own ? "/web" : UPLOT) + name)) {
            if (in == null) {
                throw new Refusal(404, tr("There is no such page"));
            }
            return new Reply(
                    200,
                    TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain"),
                    in.readAllBytes());
        } catch (IOException e) {
            throw new Refusal(500, tr("Cannot read {0}: {1}", name, e.getMessage()));
        }
    }
}

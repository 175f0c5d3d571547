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

import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A request to the {@link Page}, from whichever server.
 *
 * @param path below the place where the page is mounted: empty, or beginning with a slash
 * @param query as it was sent, not decoded
 * @param header gives a header's value by its name, or null
 */
@NonNullByDefault
public record Request(
        String method,
        String path,
        @Nullable String query,
        Function<String, @Nullable String> header,
        InputStream body,
        Access access) {

    /** A parameter of the query, or the empty text. */
    String parameter(String name) throws Refusal {
        try {
            return Arrays.stream(Objects.requireNonNullElse(query, "").split("&"))
                    .filter(pair -> pair.startsWith(name + "="))
                    .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
                    .findFirst()
                    .orElse("");
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, tr("The parameter \"{0}\" is not properly encoded", name));
        }
    }
}

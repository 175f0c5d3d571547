/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import java.util.Locale;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.text.Language;
import org.openhab.binding.nilm.internal.text.Texts;
import picocli.CommandLine.Option;

/** Where and how the page is served. */
@NonNullByDefault
public final class PageFlags {
    @Option(names = "--port", paramLabel = "PORT", description = "The page's port (default: 8087; 0 for any).")
    private int port = 8087;

    @Option(names = "--language", paramLabel = "CODE", description = "The page's language, such as de (default: en).")
    private String language = "en";

    public int port() {
        return port;
    }

    /** From now on, answers are in the page's language. */
    public void useLanguage() {
        Locale locale = Locale.forLanguageTag(language.replace('_', '-'));
        if (!"en".equals(locale.getLanguage())
                && Language.of(locale).sentences().isEmpty()) {
            throw new IllegalArgumentException("--language: there is no translation for '" + language + "'");
        }
        Texts.follow(() -> locale);
    }
}

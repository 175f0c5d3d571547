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

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The answers to the latest changes, by the ticket that the page gave each. So a request that arrives twice acts once,
 * and a page that was reloaded while it waited can still get its answer. Thread-safe.
 */
@NonNullByDefault
final class Answers {
    private static final int MOST = 20;

    private final Map<String, CompletableFuture<Reply>> byTicket = new LinkedHashMap<>();

    /** @param ticket blank if the caller gave none */
    Reply once(String ticket, Supplier<Reply> change) {
        CompletableFuture<Reply> own = new CompletableFuture<>();
        CompletableFuture<Reply> first = ticket.isBlank() ? own : register(ticket, own);
        if (first == own) {
            try {
                own.complete(change.get());
            } finally {
                own.complete(
                        Reply.message(500, tr("That did not work, through a fault of the binding. Please report it.")));
            }
        }
        return first.join();
    }

    /** Waits while that change is under way. */
    Reply await(String ticket) throws Refusal {
        CompletableFuture<Reply> answer;
        synchronized (this) {
            answer = byTicket.get(ticket);
        }
        if (answer == null) {
            throw new Refusal(410, tr("The answer to your last step is lost. Check whether it took effect."));
        }
        return answer.join();
    }

    private synchronized CompletableFuture<Reply> register(String ticket, CompletableFuture<Reply> own) {
        if (byTicket.size() >= MOST && !byTicket.containsKey(ticket)) {
            byTicket.remove(byTicket.keySet().iterator().next());
        }
        return byTicket.computeIfAbsent(ticket, key -> own);
    }
}

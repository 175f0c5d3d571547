/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.catalogue;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A lesson that has begun. Times are Unix seconds.
 *
 * @param kind as the user gave it, or blank
 * @param restartedAt when it was last begun again; {@code since} if it never was
 * @param learnt whether it has given a model, which a later end may still replace
 */
@NonNullByDefault
public record OpenLesson(String name, String kind, double since, double restartedAt, boolean learnt) {}

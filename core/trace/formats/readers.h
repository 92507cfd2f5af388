#pragma once

#include "core/trace/formats/read_job.h"

// For each format: whether the input's head is positive evidence for it, and its reader.
namespace clockhand {

// Chooses the format and reads all of the input. Throws an Error.
Reading readInput(ReadJob& job);

// Whether all of the input is one string of pages without spaces: 0172327103.
bool isUnspacedList(const ReadJob& job);
void readList(ReadJob& job);

// A lab file is a list whose first numbers turn out to count the rest, so this reads either.
void readListOrLab(ReadJob& job);
void readLab(ReadJob& job);

bool looksLikeAddresses(const ReadJob& job);
void readAddresses(ReadJob& job);

bool looksLikeArc(const ReadJob& job);
void readArc(ReadJob& job);

bool looksLikeCsv(const ReadJob& job);
void readCsv(ReadJob& job);

bool looksLikeDinero(const ReadJob& job);
void readDinero(ReadJob& job);

// Also holds for rows that cannot be read without the user's help, which readFields() refuses.
bool looksLikeFields(const ReadJob& job);
void readFields(ReadJob& job);

bool looksLikeLackey(const ReadJob& job);
void readLackey(ReadJob& job);

bool looksLikeMsr(const ReadJob& job);
void readMsr(ReadJob& job);

inline constexpr std::size_t oracleRecordBytes = 24;
bool looksLikeOracleGeneral(const ReadJob& job);
void readOracleGeneral(ReadJob& job);

bool looksLikeWords(const ReadJob& job);
void readWords(ReadJob& job);

}  // namespace clockhand

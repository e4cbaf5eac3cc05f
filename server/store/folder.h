// What SQLite needs to know about the place of its file.

#ifndef SERVER_STORE_FOLDER_H_
#define SERVER_STORE_FOLDER_H_

#include <string>

namespace invcong {

// Whether other machines may have the file too. They would not share the memory that a write-ahead
// log needs.
bool IsOnNetwork(const std::string& file);

// Whether the file, if it is there, can be written, and others be made beside it.
bool IsWritable(const std::string& file);

// Why this process may not read the file, or write it and those that SQLite keeps beside it. The
// answer has the system's reason, our user, and the owner and mode of what is in the way. It is
// empty if nothing is.
std::string ObstacleToReading(const std::string& file);
std::string ObstacleToWriting(const std::string& file);

// Whether there is a write-ahead log beside it.
bool HasLog(const std::string& file);

// Changes when the database or its log does. Neither is opened, as closing a file gives up all the
// locks that the process has on it.
std::string StampOf(const std::string& file);

}  // namespace invcong

#endif  // SERVER_STORE_FOLDER_H_

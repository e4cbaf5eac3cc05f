// What the client and the server must agree on beyond the messages.

#ifndef COMMON_WIRE_H_
#define COMMON_WIRE_H_

#include <arpa/inet.h>

#include <string>

namespace invcong {

// Room for a multiplication table of the largest size.
inline constexpr int kMaxMessageBytes = 64 << 20;

inline constexpr size_t kMaxPemBytes = size_t{1} << 20;

inline constexpr const char* kAuthorizationHeader = "authorization";
inline constexpr const char* kSessionHeader = "invcong-session";
inline constexpr const char* kRequestIdHeader = "invcong-request-id";

// On every answer, so that a client can tell the server's errors from those of the connection.
inline constexpr const char* kVersionTrailer = "invcong-version";

// What the server prints once it is ready, before its address.
inline constexpr const char* kListeningOn = "listening on ";

// An address is HOST:PORT or unix:PATH.
inline bool IsSocket(const std::string& address) { return address.starts_with("unix:"); }
inline std::string HostOf(const std::string& address) {
  return address.substr(0, address.rfind(':'));
}

inline bool IsLoopback(const std::string& address) {
  const std::string host = HostOf(address);
  in_addr number{};
  return IsSocket(address) || host == "localhost" || host == "[::1]" ||
         (inet_pton(AF_INET, host.c_str(), &number) == 1 && ntohl(number.s_addr) >> 24 == 127);
}

}  // namespace invcong

#endif  // COMMON_WIRE_H_

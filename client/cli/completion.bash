# shellcheck shell=bash
# Completion for invcong and invcongd. In zsh, run `autoload bashcompinit && bashcompinit` first.

_invcong() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=""
  case ${1##*/}:${COMP_WORDS[COMP_CWORD - 1]} in
    *:sessions) choices="list show share export delete" ;;
    *:jobs) choices="list watch cancel" ;;
    *:tokens) choices="create list revoke" ;;
    *:--log-level) choices="debug info warning error off" ;;
    *:--instructions) choices="plain neon ssse3 avx2 avx512" ;;
    *:-*) ;;
    invcongd:*) choices="tokens backup restore copy-store health" ;;
    *) [[ -z $word ]] || choices="sessions jobs" ;;
  esac
  if [[ $word == -* ]]; then
    choices=$("$1" --help | grep -oE -- '^  (-[a-z],)?--[a-z-]+|--live' | grep -oE -- '--[a-z-]+')
  fi
  # With nothing here, the shell completes file names.
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}

complete -o default -F _invcong invcong invcongd

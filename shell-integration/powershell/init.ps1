# Bookmarks for PowerShell. The compiled shim reads these settings.
$global:__bm_exe = '@EXE@'
#if STAND_IN
# These have names of their own, so that they leave the options of our own script as they are.
$global:__bm_zoxide_commands = '@COMMAND_TABLE@'
$global:__bm_zoxide_records = '@RECORDS@'
#else
$global:__bm_cmd = '@MAIN@'
$global:__bm_commands = '@COMMAND_TABLE@'
$global:__bm_key = '@KEY@'
$global:__bm_key_name = '@KEY_NAME@'
$global:__bm_key_also = '@SECOND_KEY@'
$global:__bm_vi_key = '@VI_KEY@'
$global:__bm_vi_key_name = '@VI_KEY_NAME@'
$global:__bm_key_chosen = '@KEY_CHOSEN@'
$global:__bm_preview = '@PREVIEWS@'
#end
$global:__bm_module = '@MODULE@'
$global:__bm_bypass = '@BYPASS@'
$global:__bm_location_key = '@LOCATION_KEY@'
$global:__bm_folder = '@DATA@'
$global:__bm_store = '@STORE@'
$global:__bm_config = '@CONFIG@'
@BOOKMARKS@
